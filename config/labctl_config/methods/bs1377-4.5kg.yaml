# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: bs1377-4.5kg
title: BS 1377, 4.5 kg rammer, 1000 cm³ mould
based_on: bs1377-2.5kg
rammer:
  mass_kg: 4.5
  drop_mm: 450
layers: 5
water:
  below_plastic_limit_pct: 12
