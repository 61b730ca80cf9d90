// For an operator whose eyes are on the balance or the machine.
const TONES_HZ = { captured: [880, 1320], layer: [660], trouble: [330, 247, 330] };
const audio = new AudioContext();

export function sound(name) {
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
