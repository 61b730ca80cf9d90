// The panel that stands in for hands and mishaps at a simulated station. It is for trying out, and in English.
import { get, h, post } from "../common.js";
import { refreshOven } from "./oven.js";
import { button, byId, stationPath } from "./screen.js";

const panel = byId("simulator");
const path = `${stationPath}/simulator`;

export function toggleSimulator() {
  panel.hidden = !panel.hidden;
  if (!panel.hidden) show(get(path));
}

async function show(asked) {
  try {
    panel.replaceChildren(...controls(await asked));
    refreshOven(); // a night may have passed
  } catch (refusal) {
    panel.querySelector(".error")?.remove();
    panel.prepend(h("p", { class: "error", role: "alert" }, refusal.message));
  }
}

function controls({ automatic, soil, mishaps, said }) {
  const act = (action, more) => show(post(path, { action, ...more }));
  const once = (label, action) => button(label, () => act(action));
  const toggle = (label, action, on) => button(label, () => act(action), "", { "aria-pressed": String(on) });
  const grams = h("input", { type: "number", step: "any", min: 0, "aria-label": "Grams", placeholder: "Grams" });
  const place = (label, balance) => button(label, () => act("place", { balance, grams: Number(grams.value) }));
  return [
    h("h2", {}, `Simulator: ${soil}`),
    h("p", { class: "muted", role: "status" }, said),
    toggle("Loads go on by themselves", "auto", automatic),
    once("Put on what is asked for", "carry"),
    once("Clear the pans", "clear"),
    once("Let a night pass", "night"),
    h("h3", {}, "Mishaps"),
    ...mishaps.map(({ name, label, active }) => toggle(label, name, active)),
    h("h3", {}, "Any load"),
    grams,
    place("On the mould balance", "mould"),
    place("On the tin balance", "tins"),
  ];
}
