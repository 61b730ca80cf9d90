"""What the operator is asked, and what they may answer or do."""
