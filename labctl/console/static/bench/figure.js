// Beside the instruction: whichever of the weight, the mould, the number pad or the curve the step needs.
import { h, t } from "../common.js";
import { provisionalCurve, resultCurve } from "../common/curve.js";
import { entryPad } from "./entry.js";
import { ramming } from "./mould.js";
import { curing } from "./oven.js";
import { waitingTests } from "./rest.js";
import { asked, bench, button, draw, send, stationPath, testPath, waitingPortions } from "./screen.js";

export function drawFigure({ test, simulated }) {
  const step = asked(test);
  const show = (kind, facts, build) => {
    bench.dataset.figure = kind;
    draw("figure", [kind, facts], build);
  };
  const pad = (kind) => show("pad", kind, () => entryPad(kind));
  if (step?.taken === "by_eye" || ["add_water", "mix_portion"].includes(step?.name)) return pad("number");
  if (step?.name === "name_tin") return pad("name");
  if (step?.pan?.state === "print") return show("print", step.balance, () => printKey(step));
  if (step?.pan) {
    show("pan", [step.balance, step.pan.can_zero], () => balance(step));
    return draw("live", [step.id, step.pan], () => liveWeight(step.pan));
  }
  if (step?.name === "check" && test.last_weight) return show("doubt", step.id, () => doubted(test.last_weight));
  if (["fill_layer", "compact", "recover", "trim"].includes(step?.name)) {
    return show("mould", [step.id, test.trials.at(-1)], () => ramming(test));
  }
  if (test?.result?.mdd_g_cm3) {
    return show("result", test.result, () => resultCurve(test.result, `${testPath(test)}/chart.svg`));
  }
  if (test?.provisional && test.status !== "abandoned") {
    return show("curve", test.provisional, () => provisionalCurve(test.provisional, test.air_dry_water_pct));
  }
  if (test && (step || test.status === "paused") && waitingPortions(test).length) {
    return show("portions", portionLines(test), () => portions(test));
  }
  return show("waiting", [test?.id, test?.status], () => waitingTests(simulated));
}

function balance({ balance, pan }) {
  const zero = pan.can_zero && button(t("tool.zero"), () => send(`${stationPath}/zero`, { balance }));
  return [h("div", { class: "heading" }, h("h2", {}, t(`device.${balance}`)), zero), h("div", { id: "live" })];
}

function liveWeight(pan) {
  const steadiness = pan.steady ? `● ${t("weight.steady")}` : `≈ ${t("weight.moving")}`;
  const fit = ["place", "settling"].includes(pan.state);
  const isWeighed = pan.holding && pan.state === "clear"; // the last load only waits to be lifted
  return [
    h(
      "div",
      { class: `display ${pan.steady ? "steady" : ""} ${fit ? "fit" : ""}` },
      h("span", { id: "weight" }, pan.text ?? "– – –"),
      h("span", {}, pan.text && steadiness),
    ),
    h("p", { class: `pan ${fit || isWeighed ? "" : "advice"}` }, isWeighed ? t("weight.lift") : t(`pan.${pan.state}`)),
  ];
}

const portionLines = (test) => waitingPortions(test).map((portion) => [portion.label, `${portion.water_pct.toFixed(1)} %`, curing(portion)]);

function portions(test) {
  const line = (cells) => h("tr", {}, cells.map((cell) => h("td", {}, cell)));
  return [h("h2", {}, t("portion.waiting")), h("table", { class: "portions", translate: "no" }, portionLines(test).slice(0, 8).map(line))];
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
    h("h2", {}, step === "add_water" ? t("reading.water") : t(`weighed.${step}`, { tin })),
    h("div", { class: "display doubted" }, h("span", { id: "weight" }, text), h("span", {}, `? ${t("weight.doubted")}`)),
  ];
}
