"""What is known of each trial's water before, in and after the oven."""
