# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t180-c
title: AASHTO T 180 Method C, modified effort, 4 in mould
based_on: aashto-t180-a
sieve_mm: 19
