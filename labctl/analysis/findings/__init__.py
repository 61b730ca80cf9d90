"""What is remarked on in a test's figures. What is remarked on in its conduct is in procedure/results."""
