# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t99-d
title: AASHTO T 99 Method D, standard effort, 6 in mould
based_on: aashto-t99-b
sieve_mm: 19
