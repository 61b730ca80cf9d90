"""Short guided jobs on a station's equipment: weighing tins, checking a balance, measuring a mould."""
