// A sound and a flash, for an operator whose eyes are on the balance or the machine.
import { sound } from "../common/sounds.js";
import { byId } from "./screen.js";

export function signal(before, now) {
  const [was, is] = [before.test?.step, now.test?.step];
  const moved = was?.id !== is?.id;
  const [rammed, next] = [before.onBench?.step, now.onBench?.step];
  const doubt = moved && ["check", "recover"].includes(is?.name);
  if (doubt || (now.notice && now.notice !== before.notice) || (now.alarm && !before.alarm)) {
    sound("trouble");
    flash("--warn-soft");
  } else if (was?.balance && now.test?.id === before.test.id && weighings(now.test) > weighings(before.test)) {
    sound("captured");
    flash("--flash");
  } else if (rammed?.id !== next?.id && (rammed?.then ?? rammed)?.name === "compact") {
    sound("layer");
  }
}

function weighings({ mould_g, trials }) {
  const ofTin = (tin) => [tin.tin_g, tin.tin_wet_g, ...tin.dry_weights_g];
  const weights = [mould_g, ...trials.flatMap((trial) => [trial.mould_soil_g, ...trial.tins.flatMap(ofTin)])];
  return weights.filter((grams) => grams !== null).length;
}

function flash(colour) {
  const backgroundColor = getComputedStyle(byId("bench")).getPropertyValue(colour);
  for (const id of ["task", "figure"]) byId(id).animate([{ backgroundColor, offset: 0 }], { duration: 700 });
}
