# An EXAMPLE, not a real product's map: a PLC that keeps both figures, at the station file's unit.
counter:
  table: holding
  address: 100 # as it goes on the wire, from 0
  type: uint32
  word_order: low-first
drop:
  table: holding
  address: 102
  type: float32
  word_order: low-first
  byte_order: low-first
  scale: 1000 # it holds metres
