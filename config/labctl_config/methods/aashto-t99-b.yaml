# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t99-b
title: AASHTO T 99 Method B, standard effort, 6 in mould
based_on: aashto-t99-a
blows: 56 # less well supported than the other figures
mould:
  diameter_mm: 152.4
  height_mm: 116.4
  volume_cm3: 2124
soil: # labctl's own figures, scaled up from the small mould's
  single_g: 12000
  separate_g: 6000
