messages:
  overview.mould: Mould balance
  overview.tins: Tin balance
  overview.rammer: Rammer
  overview.state.no_signal: No signal
  overview.state.overload: Overloaded
  overview.state.off_zero: Not at zero
  overview.state.manual: Read by eye
  overview.state.print: On PRINT
  overview.state.idle: Idle
  overview.state.running: Running
  overview.state.guard-opened: Guard opened
  overview.state.emergency-stop: Emergency stop
  overview.state.unclamped: Unclamped
  overview.state.jam: Jammed
  overview.state.drop-sensor: Drop sensor failed
  overview.state.watchdog: Heard nothing, and stopped
  overview.fault: 'Fault: {fault}'
  overview.trial: trial {trial}
  overview.layer: layer {layer} of {layers}
  overview.blow: blow {blow} of {blows}
  overview.free: Free
  overview.ready: Ready for a test
  overview.ready.weighing: Ready for dry tins
  overview.not_ready: 'Not ready: a device is in trouble'
  overview.last: 'Last: sample {sample}, {status}'
  overview.not_stopped: Not stopped. Use the machine's emergency stop. {why}
  overview.stopped: STOP was sent.

  tests.backup: Back up the records
  tests.search: Search
  tests.status: Status
  tests.all: All
  tests.unfinished: Unfinished
  tests.start: Start a test
  tests.older: Show older tests
  tests.no_result: No result
  tests.trials: '{count} trials'
  tests.trials.one: '{count} trial'
  tests.count: '{count} tests'
  tests.count.one: '{count} test'
  tests.newest: The newest {count}
  tests.no_match: No test matches.
  tests.none: There are no tests yet.

  test.id: Test {id}
  test.sample: Sample {sample}
  test.no_trial: No trial has been weighed yet.
  test.no_peak: The curve shows no peak yet.
  test.provisional: Provisional
  test.estimated: Estimated from the water added. The result comes when every tin has been weighed dry.
  test.abandoned: 'Abandoned: {reason}'

  act.reopen.title: Reopen this test?
  act.reopen.text: It has no result until it is finished again. Every reading is kept. If it was approved, this begins a new revision.
  act.reopen: Reopen
  act.settle.title: Add a trial at about {water_pct} % water?
  act.settle.text: 'This reopens the test. Mix in the water that the bench gives: its percentage is by the water added, and may differ from the oven''s.'
  act.settle.confirm: Add the trial
  act.weigh_again.title: Weigh a dry tin again
  act.weigh_again.text: This reopens the test, to check constant mass. The earlier weight stays on the record.
  sheet.tin: Tin number
  act.weigh_again.confirm: Weigh
  act.abandon.title: Abandon the test of sample {sample}?
  act.abandon_changes.title: Abandon the changes to the test of sample {sample}?
  act.abandon_changes.text: It goes back to what it was before it was reopened.
  act.abandon.text: Its readings stay on the record, but it can never be taken up again.
  sign.reason: Reason
  act.abandon_changes.confirm: Abandon changes
  act.abandon.confirm: Abandon test
  act.bench: Go to the bench
  act.resume: Resume
  act.weigh_dry: Weigh the dry tins
  act.settle: Add a trial to settle the doubt
  act.leave_out: Leave the suspect trial out
  act.approve: Approve
  act.reject: Reject
  act.amend: Amend
  act.weigh_again: Weigh a tin again
  act.abandon: Abandon
  act.station: Station

  test.by_machine: by machine
  test.by_hand: by hand
  test.particulars: Particulars
  test.field.sample: Sample
  test.field.operator: Tested by
  test.field.gs: Specific gravity
  test.field.retained_pct: Stone retained, %
  test.field.project: Project
  test.field.contract: Contract
  test.field.chainage: Chainage
  test.field.description: Soil
  test.field.customer: Customer
  test.field.received: Received
  test.started: Started
  test.operator: Operator
  test.rammed: Rammed
  test.rammed.on: On {stations}, {how}
  test.and: and
  test.last_station: Last station
  test.portions: Portions
  test.portions.single: One, re-used
  test.portions.separate: Fresh for each trial
  test.plastic_limit: Plastic limit
  test.curing: Curing
  test.stone: Stone retained
  test.mould: Mould
  test.rammer.is: '{rammer_kg} kg from {drop_mm} mm'
  test.effort: Effort
  test.effort.is: '{layers} layers of {blows} blows'
  test.not_measured: Not measured
  test.range: '{low} to {high}'
  test.outside: '{count} outside'
  test.of: '{count} of {all}'
  test.trial: Trial
  test.energy: Energy, kJ/m³
  test.layer: Layer
  test.blows: Blows
  test.drops: Drops, mm
  test.bad_drops: '{count} drops outside the tolerance'
  test.bad_drops.one: '{count} drop outside the tolerance'
  test.blow_record: Blows and drops
  test.blows_in: '{blows} in {layers}'
  test.n_blows: '{count} blows'
  test.n_blows.one: '{count} blow'
  test.n_layers: '{count} layers'
  test.n_layers.one: '{count} layer'
  test.method_asks: 'The method asks for {blows} blows a layer from {band}: {energy} kJ/m³ a trial.'
  test.when: When
  test.what: What
  test.who: Who
  test.history: History
  test.events: '{count} events'
  test.events.one: '{count} event'

  report.chart: Chart
  report.lines.none: Zero air voids only
  report.lines.saturation: Saturation lines
  report.lines.air-voids: Air-void lines
  report.lines: On the chart
  report.uncertainty: Uncertainty
  report.not_stated: Not stated
  report.stated: Stated
  report.annex: In the PDF
  report.form: The form
  report.with_annex: Also blows and history
  report.revision: Revision
  report.title: Report

  result.error: Error
  result.warning: Warning
  result.info: Note
  result.mdd: Maximum dry density
  result.omc: Optimum moisture content
  result.findings: Findings
  result.peak: MDD {mdd} at OMC {omc} %
  result.without_trial: 'Without trial {trial}:'
  result.without_tin: 'Without tin {tin} of trial {trial}:'
  result.no_peak: no peak
  result.also: That is {mdd}.
  result.oversize: 'Corrected for {stone_pct} % of stone: {peak}.'
  result.stated: The sheet itself states {claims}.
  result.optimum: 'At the optimum: saturation {saturation_pct} %, air voids {air_pct} %.'
  result.within: ± is at about 95 %, from the trials and a repeatability of {density_g_cm3} g/cm³ and {water_pct} % water.
  result.fit: 'Fit: {fit}.'
  result.fit.spline: spline
  result.fit.parabola: parabola
  result.fit.cubic: cubic
  result.fit.highest: highest
  result.gs_assumed: G = {gs}, assumed.
  result.chart: 'Dry density against water content: {peak}'
  result.none: No MDD or OMC
  result.title: Result

  sign.name: Your name
  sign.amend.title: Amend a value
  sign.stays: The original stays on the record.
  sign.stays.approved: The original stays on the record. This begins a new revision, which needs its own approval.
  sign.value: Value
  sign.should_be: It should be
  sign.leave_out.title: Leave trial {trial} out?
  sign.leave_out.text: It stays on the record and on the report, but has no say in the curve. Amend can put it back.
  sign.leave_out: Leave out
  sign.within: They are known to ± {mdd} and ± {omc}.
  sign.suspect: Trial {trial} is suspect, and still counts.
  sign.fixes: This fixes the result. A later change makes a new revision.
  sign.approve.title: Approve MDD {mdd} and OMC {omc}?
  sign.remark: Remark, if any
  sign.reject.title: Reject this test?
  sign.pending.replaces: Revision {revision} is not approved yet. It replaces revision {earlier}.
  sign.pending.printable: Revision {revision} is not approved yet. Revision {earlier} can still be printed.
  sign.approved: Revision {revision} approved by {by} on {day}.
  sign.rejected: Rejected by {by} on {day}.
  sign.given_up: 'Reopened, and what was done then was abandoned: {reason}'
  sign.verified: Every event is as it was written.
  sign.calibration.due: '{name}: calibration due {due}.'
  sign.calibration.overdue: '{name}: calibration due {due}, OVERDUE when used.'
  sign.calibration.none: '{name}: no calibration date.'
  sign.verify: Verify this record
  sign.record: Record
  sheet.volume: Mould volume, cm³
  sign.none: none
  sign.field.mould_soil_g: Trial {trial}, full mould
  sign.field.mould_g: Trial {trial}, empty mould
  sign.field.volume_cm3: Trial {trial}, mould volume, cm³
  sign.field.tin_g: Trial {trial}, empty tin {tin}
  sign.field.tin_wet_g: Trial {trial}, wet tin {tin}
  sign.field.tin_dry_g: Trial {trial}, dry tin {tin}
  sign.field.left_out: Trial {trial}, left out (yes or no)

  sheet.water_added: Water added, g
  sheet.mould_soil: Mould + wet soil, g
  sheet.mould: Mould, g
  sheet.wet_soil: Wet soil, g
  sheet.wet_density: Wet density, g/cm³
  sheet.tin_wet: Tin + wet soil, g
  sheet.tin_dry: Tin + dry soil, g
  sheet.tin_empty: Tin, g
  sheet.water: Water, g
  sheet.dry_soil: Dry soil, g
  sheet.water_content: Water content, %
  sheet.mean_water: Mean water content, %
  sheet.dry_density: Dry density, g/cm³
  sheet.air_voids: Air voids, %
  sheet.trial: Trial {number}
  sheet.discarded: discarded
  sheet.left_out: left out
  sheet.reading: Reading
  sheet.readings: Readings
  sheet.typed: † Typed by hand, not read from the balance.
  sheet.corrected: ‡ Corrected. The original is under Record.
  sheet.then: then
  sheet.constant: 'Tin {tin} weighed {series} g dry: its mass is constant.'
  sheet.not_constant: 'Tin {tin} weighed {series} g dry: its mass is not yet constant.'
  sign.field.water_g: Trial {trial}, water added
  sign.field.tin: Trial {trial}, number of tin {tin}
  sign.yes: 'yes'
  sign.no: 'no'
  sign.tin: Tin {tin}, of trial {trial}
  sign.put_back: Put back
  act.tin_out: Leave a tin out
  act.tin_out.text: Its weights stay on the record, and the trial's other tin gives the water content.
  act.tin_back: Put a tin back
  act.tin_back.text: It counts towards its trial's water content again.
  act.add_trial: Add a trial
  sheet.registered: § The tare is from the tin register.
  sheet.tin_left_out: 'Tin {tin} is left out: {reason}'


