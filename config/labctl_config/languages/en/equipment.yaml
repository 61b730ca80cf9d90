messages:
  nav.equipment: Equipment
  title.equipment: Equipment
  equipment.station: Station
  equipment.operator: Your name
  equipment.bench_busy: Sample {sample} is on the bench. Pause it before you begin a job.
  equipment.paused.tins: A batch of tins is not finished.
  equipment.paused.check: A balance's check is not finished.
  equipment.paused.mould: A mould's measurement is not finished.
  equipment.resume: Go on
  equipment.no_checks: For a daily check weight, give a balance one in Settings.
  equipment.check: Check with {weight_g} ± {limit_g} g
  equipment.due: Due today
  equipment.passed: Passed
  equipment.failed: Failed
  equipment.over_time: Checks over time
  equipment.chart: How far each reading was from the check weight, in grams. The green band is the limit.
  equipment.job_running: A job on the equipment has the bench.
  equipment.when: When
  equipment.read: Read, g
  equipment.result: Result
  equipment.tins: Tins
  equipment.tins.why: A test does not weigh a registered tin empty. Put any label on before you weigh the tin.
  equipment.tins.count: 'Tins: {count}. To be weighed again: {old}. A tare is kept for {days} days.'
  equipment.run: Weigh a run
  equipment.run.text: Lay the tins out in order.
  equipment.singly: Weigh one by one
  equipment.spot_check: Spot check
  equipment.labels: Print labels
  equipment.labels.text: Barcode labels.
  equipment.first_tin: What is the first tin's number?
  equipment.last_tin: What is the last tin's number?
  equipment.register: The register
  equipment.tin: Tin
  equipment.tare: Tare, g
  equipment.weighed_on: Weighed on
  equipment.old: Old
  equipment.disputed: In doubt
  equipment.remove: Take out
  equipment.remove.title: Take tin {tin} out of the register?
  equipment.remove.text: Tests will weigh it empty again. Those that have used its tare stay as they are.
  equipment.remove.reason: Reason, if any
  equipment.remove.lost: It is lost
  equipment.remove.damaged: It is damaged
  equipment.moulds: Moulds
  equipment.mould: Mould
  equipment.mould.unnamed: No number ({stated_cm3} cm³)
  equipment.volume: Volume, cm³
  equipment.measured_on: Measured on
  equipment.measure: Measure
  equipment.other_mould: Measure a mould with no number
  equipment.other_mould.text: What is its nominal volume, such as 1000 or 2250? If you have two of this size, list them in Settings first.
  equipment.tin_number: Tin number
  equipment.grams: The display shows, g
  equipment.celsius: Temperature, °C
  equipment.enter: Enter
  equipment.back: Take back
  equipment.another_tin: Another tin
  equipment.type: Type it
  equipment.zero: Zero
  equipment.pause: Pause
  equipment.finish: Finish
  equipment.give_up: Give up
  equipment.would_lose: 'Weights that will not be used: {count}.'
  equipment.answer.accept: Accept
  equipment.answer.retry: Weigh again
  equipment.answer.skip: Skip it
  equipment.answer.read_again: Read it again
  equipment.answer.weigh_again: Weigh them again
  equipment.answer.use: Use this volume
  equipment.answer.measure_again: Fill it again
  equipment.weighed.weigh_tin: Tin {tin}
  equipment.weighed.weigh_check: Check weight
  equipment.weighed.weigh_dry_mould: Dry mould
  equipment.weighed.weigh_full_mould: Mould of water
