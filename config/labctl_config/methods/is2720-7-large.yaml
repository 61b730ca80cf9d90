# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: is2720-7-large
title: IS 2720 Part 7, light compaction, 2250 cm³ mould
based_on: is2720-7
blows: 55 # less well supported than the other figures
mould:
  diameter_mm: 150
  height_mm: 127.3
  volume_cm3: 2250
sieve_mm: 37.5
soil: # labctl's own figures, scaled up from the small mould's
  single_g: 12000
  separate_g: 6000
