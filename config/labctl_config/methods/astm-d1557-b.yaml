# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: astm-d1557-b
title: ASTM D1557 Method B, modified effort, 4 in mould
based_on: astm-d1557-a
sieve_mm: 9.5
