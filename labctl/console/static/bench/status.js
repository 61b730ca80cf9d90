// Which test this is, and the state of each device: a sign and a word as well as a colour.
import { h, t, told } from "../common.js";
import { showDetails } from "./readings.js";
import { button, draw } from "./screen.js";

const SIGNS = { good: "✓", info: "▶", warn: "!", bad: "✕" };

export function drawStatus({ name, simulated, test, onBench, isErrand, devices, checks_due }) {
  const waits = isErrand && onBench?.step && t("errand.waits", { sample: onBench.sample });
  draw("which", [test?.id, test?.sample, test?.method, waits], () => {
    const under = h("small", {}, simulated && h("span", { class: "badge warn" }, t("simulated")), test && ` ${told(test.method_title)} · ${name}`);
    const face = [h("b", {}, test?.sample ?? name), under];
    return [test ? button(face, showDetails, "sample") : h("span", { class: "sample" }, face), waits && h("span", { class: "waits" }, waits)];
  });
  // On an errand the mould is out of view, so the rammer's badge counts its blows.
  const layer = isErrand && onBench?.step?.name === "compact" && onBench.trials.at(-1).layers.at(-1);
  const blows = layer?.counted && `${layer.blows} ${t("blows.of", { blows: onBench.apparatus.blows })}`;
  const states = Object.entries(devices).map(([role, device]) => [role, ...condition(device, blows)]);
  const unchecked = test?.step && checks_due.length > 0;
  draw("devices", [states, unchecked], () => [
    states.map(([role, kind, word]) => h("li", { class: `badge ${kind}`, "data-device": role }, `${SIGNS[kind]} ${t(`device.${role}`)}`, word && `: ${word}`)),
    unchecked && h("li", { class: "badge warn" }, `${SIGNS.warn} ${t("device.unchecked")}`),
  ]);
}

function condition({ state, interlock, fault }, blows) {
  if (state === "no_signal" || state === "overload") return ["bad", t(`device.${state}`)];
  if (state === "manual") return ["good", t("device.manual")];
  if (interlock) return ["warn", t(`device.${interlock}`)];
  if (state === "running") return ["info", blows || t("device.running")];
  return fault ? ["warn", t("device.halted")] : ["good", null];
}
