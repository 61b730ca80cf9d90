# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: astm-d698-b
title: ASTM D698 Method B, standard effort, 4 in mould
based_on: astm-d698-a
sieve_mm: 9.5
