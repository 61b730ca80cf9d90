# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: is2720-7-large
title: IS 2720 Part 7, light compaction, 2250 cm³ mould
rammer:
  mass_kg: 2.6
  drop_mm: 310
  drop_tolerance_mm: 5 # labctl's own figure
layers: 3
blows: 55 # less well supported than the other figures
mould:
  diameter_mm: 150
  height_mm: 127.3
  volume_cm3: 2250
sieve_mm: 37.5
soil: # labctl's own figures, scaled up from the small mould's
  single_g: 12000
  separate_g: 6000
water: # suggestions that the operator may overrule
  granular_start_pct: 4
  below_plastic_limit_pct: 9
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
