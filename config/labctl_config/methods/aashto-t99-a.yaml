# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t99-a
title: AASHTO T 99 Method A, standard effort, 4 in mould
rammer:
  mass_kg: 2.495
  drop_mm: 305
  drop_tolerance_mm: 2
layers: 3
blows: 25
mould:
  diameter_mm: 101.6
  height_mm: 116.4
  volume_cm3: 943.9 # 1/30 ft³
sieve_mm: 4.75
soil: # labctl's own figures
  single_g: 5000
  separate_g: 3000
water: # suggestions that the operator may overrule
  granular_start_pct: 4
  below_plastic_limit_pct: 9
  granular_step_pct: 2
  cohesive_step_pct: 3
trim_mm: 6
least_trials: 4 # less well supported than the other figures
oversize_correction: true # less well supported than the other figures
report: # less well supported than the other figures
  mdd:
    unit: kg/m3
    bands:
      - {nearest: 1}
  omc:
    bands:
      - {nearest: 0.1}
