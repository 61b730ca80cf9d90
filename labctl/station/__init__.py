"""One bench: its settings, a thread for each port, and the loop that joins devices, procedure and journal."""
