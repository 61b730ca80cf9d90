# A simulated soil: typical of its kind, not measured on any sample.
description: Silty sand
gs: 2.66
air_dry_water_pct: 1.2
plastic_limit_pct: null
light_mdd_g_cm3: 1.9 # the peak at 593 kJ/m³
heavy_mdd_g_cm3: 2.02 # the peak at 2703 kJ/m³
optimum_saturation_pct: 82 # where the peaks lie
greatest_saturation_pct: 91 # what the wet side tends to
dry_side_g_cm3_per_pct: 0.038 # how steeply the dry side climbs
