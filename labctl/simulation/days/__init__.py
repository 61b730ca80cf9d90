"""A few days of a whole laboratory from one seed, in virtual time, through the real station and journal."""
