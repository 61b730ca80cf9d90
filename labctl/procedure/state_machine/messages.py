"""Everything the procedure says to the operator, as a key and its values so that it can be translated."""

from labctl.procedure.state_machine.job_messages import JOB_MESSAGES
from labctl.procedure.state_machine.plan import Record

ENGLISH = {
    **JOB_MESSAGES,
    "weigh_mould": "Put the empty mould on the mould balance, with its base plate and without the collar.",
    "weigh_mould.no_base": "Put the empty mould on the mould balance, without base plate or collar.",
    "add_water.fresh": "Take {soil_g} g of fresh soil. Mix in {water_g} g of water, for about {water_pct} %.",
    "add_water": "Break up the soil. Mix in {water_g} g of water, for about {water_pct} %.",
    "add_water.cure": "Confirm once it is mixed, then seal it and let it cure for {hours} h.",
    "mix_portion": "Take {soil_g} g of fresh soil for portion {portion}. Mix in {water_g} g of water, "
    "for about {water_pct} %.",
    "mix_portion.seal": "Seal it, label it {sample} {portion}, and confirm.",
    "mix_portion.oven": "Put the filled tins in the oven too.",
    "take_portion": "Take portion {portion}, with about {water_pct} % of water.",
    "take_portion.short": "It has cured for only {cured_h} of {hours} h.",
    "take_portion.none": "No portion that is mixed has the water that is needed. Mix another.",
    "fill_layer.cure": "Keep the soil sealed until it has cured for {hours} h.",
    "fill_layer": "Fill layer {layer} of {layers}, close the guard, then start the rammer.",
    "fill_layer.by_hand": "Fill layer {layer} of {layers}, and confirm before you ram it.",
    "fill_layer.and_ram": "Fill layer {layer} of {layers} and give it {blows} blows. Then confirm.",
    "fill_layer.stray": "The rammer has struck already (blows: {blows}). "
    "If this soil was in the mould, discard the trial.",
    "compact": "Ramming layer {layer} of {layers}. Keep clear.",
    "compact.watched": "Start the machine. Give layer {layer} of {layers} its {blows} blows.",
    "compact.manual": "Give layer {layer} of {layers} its {blows} blows, then confirm.",
    "trim": "Take off the collar. If the soil stands above the rim all round, by {trim_mm} mm at most, "
    "trim it level.",
    "trim.too_high": "The soil stood more than {trim_mm} mm above the rim.",
    "trim.too_low": "The soil stood below the rim.",
    "weigh_specimen": "Put the full mould on the mould balance, with its base plate and without the collar.",
    "weigh_specimen.no_base": "Put the full mould on the mould balance, without base plate or collar.",
    "name_tin": "Take an empty tin ({index} of {tins}). What is its number?",
    "weigh_tin.old": "Its tare in the register is too old.",
    "weigh_tin": "Put empty tin {tin} on the tin balance.",
    "weigh_wet_tin": "Take tin {tin} off, fill it with soil from the specimen, and put it back.",
    "weigh_wet_tin.registered": "Fill tin {tin} with soil from the specimen, and put it on the tin balance.",
    "weigh_wet_tin.stones": "For stones of {stones_mm} mm, take {least_g} g of soil if the balance allows.",
    "next_trial.too_few": "{trials} of at least {least} trials are done. Go on to the next.",
    "next_trial.wetter": "The peak is not passed yet. Go on to a wetter trial.",
    "next_trial.drier": "The driest trial is already wet of optimum. Go on to a drier trial.",
    "next_trial.done": "The wet mass has stopped rising. Finish, and put the tins in the oven.",
    "next_trial.dried": "All the tins are weighed. Finish, or go on to more trials.",
    "next_trial.no_peak": "There is no peak, and more trials with this soil are unlikely to find one.",
    "next_trial.dry_again": "To check constant mass, put the {tins} tins back in the oven "
    "and finish for now. They will be weighed again.",
    "next_trial.left_in": "Tins still in the oven: {tins}. Finish for now, and weigh them when they are dry.",
    "loss.too_few": "Only {trials} of at least {least} trials are done, so the result would not be valid.",
    "loss.wetter": "The peak is not passed yet, so there may be no result without a wetter trial.",
    "loss.drier": "The driest trial is wet of optimum, so there may be no result without a drier trial.",
    "loss.none": "The test leaves the bench with the trials that it has.",
    "loss.trial": "Trial {trial} will be thrown away for good (layers rammed: {layers}; weights: {weights}).",
    "loss.test": "Sample {sample} will have no result, and its trials ({trials}) are given up for good.",
    "loss.revision": "All that was done since sample {sample} was reopened will be thrown away.",
    "provisional.wet_start": "Trial {trial}, the driest, seems to be at or wet of optimum. "
    "A drier trial is needed.",
    "provisional.not_passed": "Trial {trial}, the wettest, is not clearly past the peak. "
    "A wetter trial is needed.",
    "still_drying": "Tin {tin} lost {lost_g} g since its last weighing. Dry it longer and weigh it again.",
    "oven": "Take the {tins} tins out of the oven and let them cool.",
    "oven.none": "No tin of this test is left to weigh.",
    "oven.short": "The last has had only {dried_h} of {hours} h.",
    "oven.left_in": "Leave these in, for they are not dry yet: {tins}.",
    "weigh_dry_tin.short": "Tin {tin} has had only {dried_h} of {hours} h in the oven.",
    "weigh_dry_tin.cool": "Let it cool first.",
    "weigh_dry_tin": "Put dry tin {tin} on the tin balance.",
    "clear_pan": "Take the last tin off the pan.",
    "clear_pan.tin": "Take tin {tin} off the pan.",
    "check.water": "Type it again, or accept {grams} g.",
    "check": "Weigh it again, or accept {grams} g.",
    "check.final": "Accept {grams} g.",
    "check.later": "Weigh it again, accept {later_g} g, or keep {first_g} g.",
    "check.later.final": "Accept {later_g} g, or keep {first_g} g.",
    "check.elsewhere": "Sample {sample} will ask about it when its test is next resumed or reopened.",
    "check.noted": "It is too late to weigh it again, so this goes in the result of sample {sample}.",
    "check.signed": "Sample {sample} is approved already. Tell whoever signed it.",
    "check.stale": "Weigh it again only if it is still just as it was.",
    "check.filled": "If you filled it on the pan, keep the first.",
    "check.collar": "If you fitted the collar or filled it on the pan, keep the first.",
    "check.name_mould": "If it is another mould, say which.",
    "check.unlisted_mould": "If it is another mould, accept, and amend this trial's volume afterwards.",
    "check.weigh_mould": "The empty mould:",
    "check.weigh_specimen": "The full mould of trial {trial}:",
    "check.weigh_tin": "Empty tin {tin}:",
    "check.weigh_wet_tin": "Wet tin {tin}:",
    "check.weigh_dry_tin": "Dry tin {tin}:",
    "doubt.changed": "The load went from {first_g} g to {later_g} g before the pan was empty.",
    "doubt.disturbed": "The load changed, and came back to {grams} g.",
    "doubt.left_on_pan": "With the load off, the balance shows {zero_g} g. Did soil fall on the pan?",
    "doubt.underload": "With the load off, the balance is below its range. Was it tared during the weighing?",
    "doubt.gained": "Tin {tin} is {gained_g} g heavier than at its last dry weighing. Is it the right tin?",
    "doubt.other_mould": "The mould weighed {before_g} g for the earlier trials, and now {grams} g.",
    "doubt.same_load": "{grams} g is what the last load weighed. Is it the same one?",
    "doubt.same_tin": "{grams} g is what tin {other} weighed. Is it the right tin?",
    "doubt.mould": "{grams} g is unusual for an empty mould.",
    "doubt.mould_mass": "This mould usually weighs {usual_g} g, not {grams} g.",
    "doubt.density": "{grams} g means a wet density of {density} g/cm³, which is unusual.",
    "doubt.jump": "The soil weighs {change_g} g more or less than in the trial before. Is the collar off?",
    "doubt.tin": "{grams} g is unusual for an empty tin.",
    "doubt.tare": "Empty tin {tin} weighs {grams} g, but the register has {tare_g} g. Is it the right tin, "
    "with its lid?",
    "doubt.water_added": "{grams} g of water makes about {water_pct} %. {suggested_g} g was suggested.",
    "doubt.little_soil": "Tin {tin} holds only {soil_g} g of soil.",
    "doubt.water": "{grams} g means {water_pct} % of water in tin {tin}. Is it the right tin?",
    "doubt.tins_differ": "Tin {tin} gives {water_pct} % of water, and the trial's other tin {other_pct} %.",
    "doubt.mix": "{grams} g means {water_pct} % of water in tin {tin}, but about {expected_pct} % "
    "is expected. Is it the right tin?",
    "doubt.mix.fits": "{grams} g means {water_pct} % of water in tin {tin}, but about {expected_pct} % "
    "is expected. Is this tin {other}?",
    "doubt.zero": "With the load off, the balance shows {zero_g} g. Was it tared during the weighing?",
    "impossible.no_load": "{grams} g is not a load.",
    "impossible.specimen": "{grams} g is no heavier than the empty mould ({mould_g} g). "
    "If that weight is wrong, correct it.",
    "impossible.density": "{grams} g is more than this mould can hold of any soil. "
    "If the empty mould's weight is wrong, correct it.",
    "impossible.wet_tin": "{grams} g is no heavier than empty tin {tin} ({tin_g} g).",
    "impossible.dry_heavy": "Tin {tin} cannot weigh more dry ({grams} g) than wet ({wet_g} g). "
    "Is it the right tin?",
    "impossible.dry_light": "{grams} g is no heavier than empty tin {tin} ({tin_g} g). Is it the right tin?",
    "impossible.dry_heavy.fits": "Tin {tin} cannot weigh more dry ({grams} g) than wet ({wet_g} g). "
    "Is this tin {other}?",
    "impossible.dry_light.fits": "{grams} g is no heavier than empty tin {tin} ({tin_g} g). "
    "Is this tin {other}?",
    "check.by_eye": "Look at the display and type it again, or accept {grams} g.",
    "doubt.point": "{grams} g is unusual here. Is the point misplaced, and is it {meant_g} g?",
    "doubt.steps": "This balance reads in steps of {resolution_g} g, so it would not show {grams} g.",
    "doubt.tin_number": "{grams} is the number of a tin. Is it the weight too?",
    "doubt.unusual": "{grams} g is unusual here. Does the display show the same?",
    "impossible.dry_heavy.by_eye": "Tin {tin} cannot weigh more dry ({grams} g) than wet ({wet_g} g). "
    "Is it the right tin? If the wet weight is wrong, correct it.",
    "impossible.point": "{grams} g cannot be right. Is it {meant_g} g? Type it again, in grams.",
    "impossible.capacity": "{grams} g is more than this balance can weigh ({capacity_g} g).",
    "print.garbled": "That could not be read. Press PRINT again. If it goes on: {why}",
    "print.moving": "The weight was still moving. Let it settle, and press PRINT again.",
    "print.overload": "That is too heavy for this balance. Take it off.",
    "print.no_weight": "The balance sent no weight. Look at its display, and press PRINT again.",
    "print.steps": "{grams} g does not fit steps of {resolution_g} g. Press PRINT again. If it goes on, "
    "check the balance's unit and resolution_g.",
    "print.unasked": "{grams} g came before it was asked for, and was not taken. Press PRINT when the "
    "screen asks.",
    "print.too_soon": "{grams} g came just after {last_g} g. If that load changed, weigh it again. If "
    "this is the next, press PRINT again.",
    "recover": "Layer {layer}: {blows} of {required} blows;",
    "recover.manual": "Layer {layer} was not finished;",
    "recover.ask": "Continue, or redo the trial.",
    "recover.deviation": "Redo the trial, or continue with a deviation on the record.",
    "halt.restart": "the program was restarted.",
    "halt.paused": "the test was paused.",
    "halt.records": "the records could not be written.",
    "halt.stop": "STOP was pressed.",
    "halt.stopped": "the rammer stopped, or did not start.",
    "halt.link": "the link to the rammer was lost.",
    "halt.guard-opened": "the guard was opened.",
    "halt.emergency-stop": "the emergency stop was pressed.",
    "halt.unclamped": "the mould is not clamped.",
    "halt.jam": "the rammer jammed.",
    "halt.drop-sensor": "the drop sensor failed.",
    "halt.watchdog": "the rammer heard nothing from the computer, and stopped.",
    "halt.fault": "the rammer reported {fault}.",
    "halt.drops": "{count} drops were outside {drop_mm} ± {tolerance_mm} mm.",
    "halt.overrun": "the rammer gave too many.",
    "halt.moved": "the rammer struck after the layer had ended.",
    "halt.early": "the rammer struck before you confirmed that this layer was filled.",
    "halt.counter": "the blow counter went from {before} to {after}, so the true count is unknown.",
    "halt.unseen": "the blow counter went from {before} to {after} while this test was away, "
    "so the true count is unknown.",
    "halt.unknown": "it is not known how many more fell while this test was away.",
    "halt.lent": "the rammer has been used for another test meanwhile.",
    "halt.serial": "this is another rammer (serial number {after}, not {before}).",
    "halt.redone": "Redone: {cause}",
}


class Message(Record):
    key: str
    values: dict[str, str]

    def __str__(self) -> str:
        return ENGLISH[self.key].format_map(self.values)


def say(key: str, **values: object) -> Message:
    return Message(key=key, values={name: _text(value) for name, value in values.items()})


def _text(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
