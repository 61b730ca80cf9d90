# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: astm-d698-a
title: ASTM D698 Method A, standard effort, 4 in mould
rammer:
  mass_kg: 2.495 # 5.5 lb
  drop_mm: 304.8 # 12 in
  drop_tolerance_mm: 5 # labctl's own figure
layers: 3
blows: 25
mould:
  diameter_mm: 101.6
  height_mm: 116.4
  volume_cm3: 943.9 # 1/30 ft³
sieve_mm: 4.75
soil: # no single_g: every trial gets a fresh portion
  separate_g: 3000 # labctl's own figure
water: # suggestions that the operator may overrule
  granular_start_pct: 4
  below_plastic_limit_pct: 9
  granular_step_pct: 2
  cohesive_step_pct: 3
trim_mm: 6
least_trials: 4 # less well supported than the other figures
oversize_correction: true
report:
  mdd:
    unit: lbf/ft3
    bands:
      - {nearest: 0.1}
  mdd_also:
    unit: kN/m3
    bands:
      - {nearest: 0.01} # labctl's own figure
  omc:
    bands:
      - {nearest: 0.1}
