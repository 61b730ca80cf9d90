# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t180-a
title: AASHTO T 180 Method A, modified effort, 4 in mould
based_on: aashto-t99-a
rammer:
  mass_kg: 4.54
  drop_mm: 457
  drop_tolerance_mm: 2 # taken from T 99
layers: 5
water:
  below_plastic_limit_pct: 12
