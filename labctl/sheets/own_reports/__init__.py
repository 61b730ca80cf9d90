"""The XLSX and CSV that labctl itself writes, read back."""
