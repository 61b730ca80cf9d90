# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: bs1377-2.5kg
title: BS 1377, 2.5 kg rammer, 1000 cm³ mould
rammer:
  mass_kg: 2.5
  drop_mm: 300
  drop_tolerance_mm: 5 # labctl's own figure
layers: 3
blows: 27 # less well supported than the other figures
mould:
  diameter_mm: 105 # less well supported than the other figures
  height_mm: 115.5 # less well supported than the other figures
  volume_cm3: 1000
sieve_mm: 20
soil: # labctl's own figures
  single_g: 5000
  separate_g: 3000
water: # suggestions that the operator may overrule
  granular_start_pct: 4
  below_plastic_limit_pct: 9
  granular_step_pct: 2
  cohesive_step_pct: 3
trim_mm: 6
least_trials: 5 # less well supported than the other figures
report: # less well supported than the other figures
  mdd:
    unit: Mg/m3
    bands:
      - {nearest: 0.01}
  omc:
    bands:
      - {significant_figures: 2}
