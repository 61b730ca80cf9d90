# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t99-c
title: AASHTO T 99 Method C, standard effort, 4 in mould
based_on: aashto-t99-a
sieve_mm: 19
