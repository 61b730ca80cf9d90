# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: astm-d698-c
title: ASTM D698 Method C, standard effort, 6 in mould
based_on: astm-d698-a
blows: 56
mould:
  diameter_mm: 152.4
  height_mm: 116.4
  volume_cm3: 2124
sieve_mm: 19
soil:
  separate_g: 6000 # labctl's own figure
