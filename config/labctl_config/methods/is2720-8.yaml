# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: is2720-8
title: IS 2720 Part 8, heavy compaction, 1000 cm³ mould
rammer:
  mass_kg: 4.9
  drop_mm: 450
  drop_tolerance_mm: 5 # labctl's own figure
layers: 5
blows: 25
mould:
  diameter_mm: 100
  height_mm: 127.3
  volume_cm3: 1000
sieve_mm: 19
soil:
  single_g: 5000
  separate_g: 3000
water: # suggestions that the operator may overrule
  granular_start_pct: 4
  below_plastic_limit_pct: 12
  granular_step_pct: 2
  cohesive_step_pct: 3
trim_mm: 6
least_trials: 5
falls_to_stop: 1
oven:
  hours: 24
  least_hours: 16 # labctl's own figure
report:
  mdd:
    unit: g/cm3
    bands:
      - {nearest: 0.01}
  omc:
    bands:
      - {up_to: 5, nearest: 0.2}
      - {up_to: 10, nearest: 0.5}
      - {nearest: 1}
