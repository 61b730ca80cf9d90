// Which test this is, and the state of each device: a sign and a word as well as a colour.
import { h, t } from "../common.js";
import { draw } from "./screen.js";

const SIGNS = { good: "✓", info: "▶", warn: "!", bad: "✕" };

export function drawStatus({ name, simulated, test, devices }) {
  draw("which", [test?.id, test?.sample], () => [
    h("b", {}, test?.sample ?? name),
    simulated && h("span", { class: "badge warn" }, t("simulated")),
    test && h("span", { class: "muted" }, `${test.method_title} · ${name}`),
  ]);
  const states = Object.entries(devices).map(([role, device]) => [role, ...condition(device)]);
  draw("devices", states, () =>
    states.map(([role, kind, word]) =>
      h("li", { class: `badge ${kind}` }, `${SIGNS[kind]} ${t(`device.${role}`)}`, word && `: ${word}`),
    ),
  );
}

function condition({ state, interlock, fault }) {
  if (state === "no_signal" || state === "overload") return ["bad", t(`device.${state}`)];
  if (state === "manual") return ["good", t("device.manual")];
  if (interlock) return ["warn", t(`device.${interlock}`)];
  if (state === "running") return ["info", t("device.running")];
  return fault ? ["warn", t("device.halted")] : ["good", null];
}
