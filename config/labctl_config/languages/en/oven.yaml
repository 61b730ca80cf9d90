messages:
  oven.scan: Scan or type a tin number
  oven.station: Weigh at
  oven.station.own: The test's own station
  oven.weigh: Weigh
  oven.choose: Weigh a dry tin, once it is cool
  oven.cool: Let each tin cool, with its lid on, before you weigh it.
  oven.count: '{count} tins drying'
  oven.count.one: '{count} tin drying'
  oven.count.due: '{count} due'
  oven.count.none_due: none due
  oven.empty: No tins are drying. A tin is listed here once it has gone in the oven.
  oven.sample: Sample {sample}
  oven.in: In {time}
  oven.due: Due {time}
  oven.due_now: Due now
  oven.to_go: '{time} to go'
  oven.several: Tin {tin} is in more than one test. Touch the right one below.
  oven.repeats: Check constant mass
  oven.repeats.text: These have been weighed dry. After more time in the oven, touch one to weigh it again.
  oven.constant: Constant
  oven.not_constant: Not yet constant
  oven.once: Weighed once
  oven.on_bench: 'Sample {sample} has filled tins that are not in the oven: {tins}.'
  oven.put_in: Tins into oven
  oven.put_in.text: 'Put these in the oven: {tins}. Their drying time runs from when they go in.'
  oven.hours_ago: How many hours ago did they go in?
  oven.put_in.confirm: They are going in now
  oven.put_in.earlier: They went in earlier ...
