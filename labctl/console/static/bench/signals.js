// A sound and a flash, for an operator whose eyes are on the balance or the machine.
import { byId } from "./screen.js";

const TONES_HZ = { captured: [880, 1320], layer: [660], trouble: [330, 247, 330] };
const audio = new AudioContext();

export function signal(before, now) {
  const [was, is] = [before.test?.step, now.test?.step];
  const moved = was?.id !== is?.id;
  const doubt = moved && ["check", "recover"].includes(is?.name);
  if (doubt || (now.notice && now.notice !== before.notice) || (now.alarm && !before.alarm)) {
    sound("trouble");
    flash("--warn-soft");
  } else if (was?.balance && now.test?.id === before.test.id && weighings(now.test) > weighings(before.test)) {
    sound("captured");
    flash("--flash");
  } else if (moved && was?.name === "compact") {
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

function sound(name) {
  if (audio.state !== "running") return; // or they would all sound at the first touch
  TONES_HZ[name].forEach((frequency, index) => {
    const start = audio.currentTime + index * 0.13;
    const tone = new OscillatorNode(audio, { frequency, type: "triangle" });
    tone.connect(new GainNode(audio, { gain: 0.4 })).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.11);
  });
}

// A browser may keep a page silent until it has been touched.
for (const name of ["pointerup", "keydown"]) addEventListener(name, () => audio.resume());
