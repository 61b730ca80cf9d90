messages:
  simulated: Simulated
  tin: Tin {tin}
  where.trial: Trial {trial}
  where.layer: Layer {layer} of {layers}
  where.trial.of: Trial {trial} of {trials}
  where.left: '{count} to weigh'
  status.idle: Ready
  status.paused: Paused
  status.drying: Drying
  status.complete: Complete
  status.approved: Approved
  status.abandoned: Abandoned
  status.unplugged: Not ready
  status.job: Equipment

  rest.idle: The bench is free. Start a new test.
  rest.weighing_bench: This bench weighs dry tins. Choose one from the oven.
  rest.paused: This test is paused, and everything so far is saved.
  rest.drying: Leave the tins in the oven to dry. The bench is free for another test.
  rest.complete: The test is complete. Check its findings before it is reported.
  rest.approved: The test is approved.
  rest.suspect: The test is complete, but trial {trial} may be wrong. Open it before you throw the soil away.
  rest.uncertain: The test is complete, but its peak is uncertain. Open it before you throw the soil away.
  rest.no_result: The test ended without a peak. Open it to see what is needed.
  rest.abandoned: The test was abandoned. Its record is kept.
  rest.resume: Resume
  rest.weigh_dry: Weigh the dry tins
  rest.open: Open the test
  rest.waiting: Tests to take up
  rest.none_waiting: No test is paused or drying.
  rest.unplugged: A device does not answer. Check its cable and its power.
  rest.job.open: Go to the job
  rest.tins_out: 'This test is paused. These tins are not in the oven yet: {tins}.'
  rest.into_oven: Put the tins in the oven now.
  rest.curing: Leave the portions sealed. The first is ready at {time}.
  rest.cured: The tins are drying, and a portion is ready. To ram it, touch Add a trial.
  rest.free: The bench is free for another test.

  answer.add_water: Mixed in
  answer.fill_layer: Start the rammer
  answer.fill_layer.by_hand: The layer is filled
  answer.compact: All blows given
  answer.end_layer: End the layer here
  answer.trim.ok: Trimmed level
  answer.trim.too_high: Too high
  answer.trim.too_low: Too low
  answer.name_tin: Use this tin
  answer.next_trial.continue: Next trial
  answer.next_trial.finish: Finish
  answer.weight: Enter
  answer.oven: The tins are cool
  answer.check.accept: Accept
  answer.check.accept.grams: Accept {later_g} g
  answer.check.keep.grams: Keep {first_g} g
  answer.check.mould: It is mould {mould}
  answer.check.retry: Weigh again
  answer.recover.continue: Continue the layer
  answer.recover.redo_trial: Redo the trial
  answer.mix_portion.enough: No more
  answer.take_portion: Take portion {portion}
  answer.take_portion.another: Mix another portion
  answer.other_portion: Another portion ...
  answer.other_mould: Another mould ...
  answer.other_number: It is not tin {tin}
  entry.add_water: Water added, g
  entry.name_tin: Tin number (type or scan)
  entry.weigh_dry_tin: Another tin
  entry.weight: The display shows, g
  entry.scanned: Label {label} was scanned. It is not a reading, so type the reading.
  entry.erase: Erase
  keypad.space: Space
  keypad.letters: Letters
  keypad.digits: Digits
  keypad.small: Small letters
  keypad.capitals: Capital letters
  keypad.open: Keys on the screen

  device.mould: Mould balance
  device.tins: Tin balance
  device.rammer: Rammer
  device.no_signal: no signal
  device.manual: by eye
  device.overload: overloaded
  device.running: running
  device.halted: halted
  device.guard-opened: guard open
  device.emergency-stop: emergency stop
  device.unclamped: not clamped
  device.unchecked: Balance check

  weight.steady: Steady
  weight.moving: Not steady
  weight.doubted: In doubt
  weight.lift: Weighed. Lift it off the pan.
  weighed.weigh_mould: Empty mould
  weighed.weigh_specimen: Full mould
  weighed.weigh_tin: Empty tin {tin}
  weighed.weigh_wet_tin: Wet tin {tin}
  weighed.weigh_dry_tin: Dry tin {tin}
  blows.of: of {blows} blows
  blows.by_hand: blows; count them yourself
  drops.band: Drop {drop_mm} ± {tolerance_mm} mm
  drops.bad: '{count} outside'
  drops.unmeasured: not measured
  curve.provisional: 'Provisional: not the result'
  curve.assumed: If the soil held {water_pct} % of water at the start
  curve.no_peak: No peak yet
  curve.result: The compaction curve
  curve.water: Water content, %
  curve.density: Dry density, g/cm³
  curve.mdd: MDD
  curve.omc: OMC

  tool.again: Weigh again
  tool.retype: Type again
  tool.zero: Zero
  tool.pause: Pause
  tool.more: More ...
  tool.simulator: Simulator
  tool.type: Type the weight
  tool.grams: Weight, g
  tool.reason: Reason (it goes on the record)
  tool.discard: Discard a trial
  tool.trial: Trial
  tool.abandon: Abandon the test
  tool.details: The sample's details
  tool.curve: The curve so far
  tool.add_trial: Add a trial
  tool.dry_tin: Dry tin
  tool.check: Check the balance
  tool.discard.trial: Discard trial {trial}

  portion: Portion {portion}
  portion.waiting: Portions that are mixed
  portion.ready: ready

  errand.waits: Sample {sample} waits on the bench
  errand.back: Back to the bench
  errand.complete: Sample {sample} is complete.
  errand.left: 'Sample {sample}, tins still to weigh: {count}.'

  reading.of_trial: Readings of trial {trial}
  reading.water: Water added
  reading.portion_water: Water in portion {portion}, g
  reading.touch: Touch whatever is wrong. The original stays on the record.
  reading.discarded: 'Discarded: {reason}'
  reading.close: Close

  correct.title: 'Correct: {what}'
  correct.value: It should be
  correct.confirm: Correct
  correct.leave_out: Leave out tin {tin}
  correct.leave_out.text: Tin {tin} will not count in trial {trial}. Its weights stay on the record.
  correct.put_back: Count tin {tin} again
  correct.change: Change

  loss.ask: '{action}?'
  loss.back: Go back
  loss.oven: 'Put these tins in the oven as you finish: {tins}.'

  reason.mistyped: Mistyped
  reason.misread: Misread
  reason.changed: Found out later
  reason.spilt: Spilt
  reason.lost: Lost
  reason.stone: A stone in the tin
  reason.found: Found again
  reason.mistake: By mistake
  reason.layers: Uneven layers
  reason.water: Wrong water
  reason.sample: Wrong sample
  reason.soil: Not enough soil
  reason.cable: No signal
  reason.balance: Another balance
