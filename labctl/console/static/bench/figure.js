// Beside the instruction: whichever of the weight, the mould, the number pad or the curve the step needs.
import { h, t } from "../common.js";
import { provisionalCurve, resultCurve } from "../common/curve.js";
import { numberPad } from "./entry.js";
import { ramming } from "./mould.js";
import { waitingTests } from "./rest.js";
import { draw, testPath } from "./screen.js";

export function drawFigure({ test, simulated }) {
  const step = test?.step;
  const show = (kind, facts, build) => draw("figure", [kind, facts], build);
  if (step?.taken === "by_eye") return show("pad", null, numberPad);
  if (step?.pan?.state === "print") return show("print", step.balance, () => printKey(step));
  if (step?.pan) return show("pan", [step.balance, step.pan], () => liveWeight(step));
  if (step?.name === "check" && test.last_weight) return show("doubt", step.id, () => doubted(test.last_weight));
  if (["add_water", "name_tin"].includes(step?.name)) return show("pad", null, numberPad);
  if (["fill_layer", "compact", "recover", "trim"].includes(step?.name)) {
    return show("mould", [step.id, test.trials.at(-1)], () => ramming(test));
  }
  if (test?.result?.mdd_g_cm3) {
    return show("result", test.result, () => resultCurve(test.result, `${testPath(test)}/chart.svg`));
  }
  if (test?.provisional && test.status !== "abandoned") {
    return show("curve", test.provisional, () => provisionalCurve(test.provisional, test.air_dry_water_pct));
  }
  return show("waiting", [test?.id, test?.status], () => waitingTests(simulated));
}

function liveWeight({ balance, pan }) {
  const steadiness = pan.steady ? `● ${t("weight.steady")}` : `≈ ${t("weight.moving")}`;
  const fit = ["place", "settling"].includes(pan.state);
  return [
    h("h2", {}, t(`device.${balance}`)),
    h(
      "div",
      { class: `display ${pan.steady ? "steady" : ""} ${fit ? "fit" : ""}` },
      h("span", { id: "weight" }, pan.text ?? "– – –"),
      h("span", {}, pan.text && steadiness),
    ),
    h("p", { class: `pan ${fit ? "" : "advice"}` }, t(`pan.${pan.state}`)),
  ];
}

function printKey({ balance }) {
  return [
    h("h2", {}, t(`device.${balance}`)),
    h("div", { class: "display" }, h("span", { id: "weight" }, "PRINT")),
    h("p", { class: "pan" }, t("pan.print")),
  ];
}

function doubted({ step, tin, text }) {
  return [
    h("h2", {}, t(`weighed.${step}`, { tin })),
    h("div", { class: "display doubted" }, h("span", { id: "weight" }, text), h("span", {}, `? ${t("weight.doubted")}`)),
  ];
}
