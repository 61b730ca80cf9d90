# A simulated soil: typical of its kind, not measured on any sample.
description: Heavy clay of high plasticity, like black cotton soil
gs: 2.72
air_dry_water_pct: 6.0
plastic_limit_pct: 27
light_mdd_g_cm3: 1.52 # the peak at 593 kJ/m³
heavy_mdd_g_cm3: 1.7 # the peak at 2703 kJ/m³
optimum_saturation_pct: 91 # where the peaks lie
greatest_saturation_pct: 96 # what the wet side tends to
dry_side_g_cm3_per_pct: 0.032 # how steeply the dry side climbs
