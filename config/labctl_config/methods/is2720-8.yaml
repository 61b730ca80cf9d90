# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: is2720-8
title: IS 2720 Part 8, heavy compaction, 1000 cm³ mould
based_on: is2720-7
rammer:
  mass_kg: 4.9
  drop_mm: 450
layers: 5
water:
  below_plastic_limit_pct: 12
