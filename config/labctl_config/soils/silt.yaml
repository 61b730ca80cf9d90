# A simulated soil: typical of its kind, not measured on any sample.
description: Sandy silt of low plasticity
gs: 2.68
air_dry_water_pct: 2.0
plastic_limit_pct: 19
light_mdd_g_cm3: 1.73 # the peak at 593 kJ/m³
heavy_mdd_g_cm3: 1.89 # the peak at 2703 kJ/m³
optimum_saturation_pct: 84 # where the peaks lie
greatest_saturation_pct: 93 # what the wet side tends to
dry_side_g_cm3_per_pct: 0.033 # how steeply the dry side climbs
