"""What the jobs on a station's equipment say. They join the procedure's other messages."""

JOB_MESSAGES = {
    "job.name_tin": "Take a clean, dry, empty tin. Scan or type its number.",
    "job.weigh_tin.run": "Put empty tin {tin} on the tin balance ({index} of {count}).",
    "job.read_tin": "Look at the tin that you weighed last. Scan or type the number that is on it.",
    "job.out_of_step": "You read {read}, but tin {tin} was asked for. "
    "If {read} is right, the {count} tins from {first} on must be weighed again.",
    "job.tare_differs": "Tin {tin} weighed {tare_g} g on {day}, and now {grams} g. "
    "If it is the right tin, clean and dry, it needs a new tare.",
    "job.weigh_check.mould": "Put the {weight_g} g check weight in the middle of the mould balance.",
    "job.weigh_check.tins": "Put the {weight_g} g check weight in the middle of the tin balance.",
    "job.not_the_weight": "{grams} g is far from {weight_g} g. Is this the check weight?",
    "job.weigh_dry_mould": "Grease the joint of mould and base plate. "
    "Put them on the mould balance, dry, with the glass plate on top.",
    "job.temperature": "Take the mould off. Fill it with water to the rim. How warm is the water, in °C?",
    "job.weigh_full_mould": "Slide the glass plate on, with no bubble under it. "
    "Wipe the outside dry, and put it all on the mould balance.",
    "job.volume": "{water_g} g of water at {water_c} °C is {volume_cm3} cm³.",
    "job.volume.unusual": "That is {apart_pct} % from {stated_cm3} cm³. Was there a bubble or a leak?",
    "job.volume.use": "Shall later tests use it?",
    "job.volume.impossible": "{grams} g means {volume_cm3} cm³, which is no mould of {stated_cm3} cm³. "
    "Is it the right mould, full, with the same plates?",
    "job.clear_pan": "Take it off the pan.",
    "job.about.weigh_tin": "Empty tin {subject}:",
    "job.about.weigh_check": "The check weight:",
    "job.about.weigh_dry_mould": "The dry mould:",
    "job.about.weigh_full_mould": "The mould of water:",
    "job.doubted.late": "A weight of the last job is in doubt. Go on with that job, under Equipment.",
    "job.done.tins": "Tares in the register from this job: {count}.",
    "job.done.unread": "Not in the register until a tin's number is read back: {tins}.",
    "job.done.disputed": "Tests will weigh these empty until they have a new tare: {tins}.",
    "job.done.agrees": "Tin {tin} agrees with its tare.",
    "job.done.passed": "The check has passed: {grams} g for {weight_g} ± {limit_g} g.",
    "job.done.failed": "The check has failed: {grams} g for {weight_g} ± {limit_g} g. "
    "Clean, level or adjust the balance, and check it again before you weigh.",
    "job.done.volume": "New tests in this mould will use {volume_cm3} cm³.",
    "job.done.nothing": "Nothing has changed.",
    "job.due.mould": "The mould balance has not had its check weight today.",
    "job.due.tins": "The tin balance has not had its check weight today.",
    "job.failed.mould": "The mould balance failed today's check. Put it right, and check it again.",
    "job.failed.tins": "The tin balance failed today's check. Put it right, and check it again.",
    "job.refused.run": "Give a run such as 1-20 or A1-A12, or several with commas: {most} tins at most.",
    "job.refused.twice": "Tin {tin} is in the run twice.",
    "job.refused.in_use": "Tin {tin} holds the soil of a test. Leave it out.",
    "job.refused.unregistered": "Tin {tin} is not in the register.",
    "job.refused.temperature": "Give the water's temperature in °C, from {least} to {most}.",
    "job.refused.answer": "This step does not take that answer.",
    "job.refused.nothing_weighed": "There is no weight to take back.",
    "job.refused.over": "That step is over. Look at the screen again.",
    "job.refused.busy": "Station {station} is busy with a job. Finish or pause it, under Equipment.",
    "job.refused.no_check": "This balance has no check weight. Give it one in Settings, "
    "or as `check` in the station file.",
    "job.refused.no_balance": "This station has no such balance.",
    "job.refused.mould": "Name one of this station's moulds ({moulds}), "
    "or the nominal volume of one that it does not list.",
    "job.refused.not_paused": "That job is not paused on this station.",
    "job.refused.label": "{tin} cannot be put in a barcode. "
    "Use up to {most} English letters, digits or signs.",
}
