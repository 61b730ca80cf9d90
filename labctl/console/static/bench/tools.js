// What may be done at any step, along the foot of the screen.
import { ask, h, post, t } from "../common.js";
import { button, draw, send, stationPath, testPath } from "./screen.js";
import { toggleSimulator } from "./simulator.js";

export function drawTools({ test, simulator }) {
  const step = test?.step;
  const last = step && step.name !== "check" && test.last_weight;
  draw("last", [last, step?.id], () => last && lastWeight(test, last));
  draw("actions", [step?.id, step?.pan?.can_zero, simulator], () => [
    step?.pan?.can_zero && button(t("tool.zero"), () => send(`${stationPath}/zero`, { balance: step.balance })),
    step && button(t("tool.pause"), () => send(`${testPath(test)}/pause`)),
    step && button(t("tool.more"), () => more(test)),
    simulator && button(t("tool.simulator"), toggleSimulator, "", { "aria-controls": "simulator" }),
  ]);
}

function lastWeight(test, { step, tin, text, taken }) {
  return [
    h("p", { class: taken ? "shown-back" : "" }, h("span", {}, `✓ ${t(`weighed.${step}`, { tin })}`), h("b", {}, text)),
    button(taken === "by_eye" ? t("tool.retype") : t("tool.again"), () => send(`${testPath(test)}/weigh-again`, { step: test.step.id })),
  ];
}

function more(test) {
  const reason = { name: "reason", label: t("tool.reason") };
  const anyKept = test.trials.some((trial) => !trial.discarded);
  const offer = (key, route, fields, body, kind) => ({
    label: t(key),
    kind,
    action: () => ask({ title: t(key), fields, submit: (values) => post(`${testPath(test)}/${route}`, body(values)) }),
  });
  const grams = { name: "grams", label: t("tool.grams"), inputmode: "decimal" };
  const trial = { name: "trial", label: t("tool.trial"), type: "number", min: 1, value: test.trial_in_hand ?? "" };
  const choices = [
    test.step.balance && test.step.taken !== "by_eye" && offer("tool.type", "type-weight", [grams, reason], (all) => ({ ...all, step: test.step.id })),
    anyKept && offer("tool.discard", "discard", [reason, trial], (all) => ({ ...all, trial: Number(all.trial) })),
    offer("tool.abandon", "abandon", [reason], (all) => all, "danger"),
  ];
  ask({ title: test.sample, choices: choices.filter(Boolean) });
}
