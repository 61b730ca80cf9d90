"""The charts, which serve the pages and the PDF alike."""
