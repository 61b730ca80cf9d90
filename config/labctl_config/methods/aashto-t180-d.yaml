# These figures come from laboratory manuals, not from the standard's own text: check them against your copy.
id: aashto-t180-d
title: AASHTO T 180 Method D, modified effort, 6 in mould
based_on: aashto-t180-b
sieve_mm: 19
