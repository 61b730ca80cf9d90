messages:
  new.sample: Sample
  new.operator: Operator
  new.method: Method
  new.method.is: '{layers} layers of {blows} blows, {volume} cm³ mould'
  new.station: Station
  new.station.busy: busy
  new.start: Start test
  new.optional: Everything below is optional.
  new.simulated: The soil's figures are the simulator's.
  new.busy: Station {station} is busy with sample {sample}. Finish or pause that test first.
  new.busy.other: Or choose another station.
  new.busy.open: Go to that test
  new.plastic: A plastic limit this high suggests a very plastic clay. Seal it after mixing and let it cure for about 16 h.
  new.plastic.cure: Record 16 h of curing
  new.ahead: '{count} fresh portions will be mixed first, and cure together. You can change that below.'
  new.soil: Soil
  new.gs: Specific gravity, G
  new.gs.hint: For the air voids
  new.air_dry_water_pct: Air-dry water content, %
  new.air_dry_water_pct.hint: Today's provisional curve starts from this
  new.plastic_limit_pct: Plastic limit, %
  new.plastic_limit_pct.hint: Empty for sand and gravel
  new.curing_h: Curing time, h
  new.curing_h.hint: About 16 for very plastic clay
  new.retained_pct: Stone retained, %
  new.retained_pct.hint: Left on the sieve
  new.largest_mm: Largest stones, mm
  new.largest_mm.hint: For advice on how much soil a tin needs
  new.heading: Site form heading
  new.project: Project
  new.contract: Contract
  new.chainage: Chainage
  new.description: Soil description
  new.customer: Customer
  new.received: Date received
  new.work: Mould, water and tins
  new.mould: Mould
  new.mould.usual: The usual one for the method
  new.samples: Portions
  new.samples.hint: Fresh if the grains crush
  new.samples.single: One, re-used
  new.samples.separate: Fresh for each trial
  new.mix_ahead: Mix ahead
  new.mix_ahead.hint: More can be mixed later
  new.mix_ahead.no: 'No: each at its trial'
  new.mix_ahead.count: '{count} portions'
  new.soil_g: Soil in a portion, g
  new.soil_g.hint: Empty for the method's own
  new.first_water_pct: First water content, %
  new.first_water_pct.hint: Empty to have it suggested
  new.water_step_pct: Water step, %
  new.water_step_pct.hint: Empty to have it suggested
  new.tins_per_trial: Tins for each trial
  new.tins_per_trial.2: Two
  new.tins_per_trial.1: One
  new.constant_mass: Dry weighing
  new.constant_mass.no: Once
  new.constant_mass.true: Repeat to constant mass
