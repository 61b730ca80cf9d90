# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: astm-d1557-a
title: ASTM D1557 Method A, modified effort, 4 in mould
based_on: astm-d698-a
rammer:
  mass_kg: 4.536 # 10 lb
  drop_mm: 457.2 # 18 in
layers: 5
water:
  below_plastic_limit_pct: 12
