"""The daily backup: a series of verified copies in one folder, which make a new computer the old one."""
