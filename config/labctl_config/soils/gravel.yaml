# A simulated soil: typical of its kind, not measured on any sample.
description: Well-graded gravel with sand and a little clay
gs: 2.68
air_dry_water_pct: 1.0
plastic_limit_pct: null
light_mdd_g_cm3: 2.06 # the peak at 593 kJ/m³
heavy_mdd_g_cm3: 2.17 # the peak at 2703 kJ/m³
optimum_saturation_pct: 80 # where the peaks lie
greatest_saturation_pct: 93 # what the wet side tends to
dry_side_g_cm3_per_pct: 0.035 # how steeply the dry side climbs
