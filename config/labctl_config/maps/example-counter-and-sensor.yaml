# An EXAMPLE, not a real product's map: a panel counter and a distance sensor on one RS-485 bus.
counter:
  unit: 1
  register: 40001 # as a manual numbers it: the first holding register
  type: uint16
  wraps_at: 10000 # four digits
drop:
  unit: 2
  register: 30003
  type: uint16
  scale: 0.1 # mm = value × scale + offset
  offset: 200
