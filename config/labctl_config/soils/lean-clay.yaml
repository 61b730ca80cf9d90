# A simulated soil: typical of its kind, not measured on any sample.
description: Lean clay of medium plasticity
gs: 2.71
air_dry_water_pct: 3.0
plastic_limit_pct: 20
light_mdd_g_cm3: 1.68 # the peak at 593 kJ/m³
heavy_mdd_g_cm3: 1.86 # the peak at 2703 kJ/m³
optimum_saturation_pct: 87 # where the peaks lie
greatest_saturation_pct: 95 # what the wet side tends to
dry_side_g_cm3_per_pct: 0.031 # how steeply the dry side climbs
