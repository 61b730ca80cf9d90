"""Files out, all made from one `Report`."""
