// What may be done at any step, along the foot of the screen.
import { ask, h, post, t } from "../common.js";
import { provisionalCurve } from "../common/curve.js";
import { intoOven } from "../pages/parts/into-oven.js";
import { addTrial } from "./controls.js";
import { correctPortion, correctWater, leaveOut } from "./corrections.js";
import { abandon, answerer, discard, reason } from "./losses.js";
import { chooseDryTin, dryingTins } from "./oven.js";
import { showDetails } from "./readings.js";
import { chooseWaiting, hasJob } from "./rest.js";
import { button, draw, here, keptTrials, send, testPath } from "./screen.js";
import { toggleSimulator } from "./simulator.js";

let test = null; // a button outlasts many snapshots

export function drawTools(shown) {
  const { simulator, simulated, isErrand, checks_due } = shown;
  ({ test } = shown);
  const step = test?.step;
  const last = step && step.name !== "check" && lastReading();
  draw("last", last, () => last && [h("p", { class: last.kind }, h("span", {}, `✓ ${last.name}`), h("b", {}, last.text)), last.offer && button(last.offer, last.action)]);
  const isAway = isErrand || step?.aside;
  const isFree = !step && !hasJob(shown);
  const pause = () => send(`${testPath(test)}/pause`);
  const back = () => (isErrand ? pause() : answerer(test)(false));
  const tools = [
    isFree && checks_due.length > 0 && [t("tool.check"), () => location.assign(`/equipment${here}`)],
    step && !isAway && test.tins_on_bench.length > 0 && [t("oven.put_in"), () => intoOven(test)],
    (step || isFree) && dryingTins().length > 0 && [t("tool.dry_tin"), chooseDryTin],
    isFree && [t("rest.waiting"), () => chooseWaiting(simulated)],
    isAway && [t("errand.back"), back, "primary"],
    step && !isErrand && [t("tool.pause"), pause],
    step && [t("tool.more"), () => more(isErrand, shown.weighing_only)],
    simulator && [t("tool.simulator"), toggleSimulator, "", { "aria-controls": "simulator" }],
  ].filter(Boolean);
  draw("actions", [tools, isErrand], () => tools.map((tool) => button(...tool)));
}

/** Shown back, with the way to put it right: the water just given, or else the last weight. */
function lastReading() {
  const { step, last_weight } = test;
  const water = (name, grams, action) => ({ name, text: `${grams} g`, kind: "shown-back", offer: step.name !== "compact" && t("correct.change"), action });
  const [trial, portion] = [test.trials.at(-1), test.portions.at(-1)];
  if (["fill_layer", "compact", "trim"].includes(step.name)) return water(t("reading.water"), trial.water_added_g, () => correctWater(test, test.trials.at(-1)));
  if (portion?.trial === null && (step.name === "mix_portion" || (step.name === "weigh_mould" && !last_weight))) {
    return water(t("portion", { portion: portion.label }), portion.water_g, () => correctPortion(test, test.portions.at(-1)));
  }
  return (
    last_weight && {
      step: step.id,
      name: t(`weighed.${last_weight.step}`, { tin: last_weight.tin }),
      text: last_weight.text,
      kind: last_weight.taken ? "shown-back" : "",
      offer: last_weight.taken === "by_eye" ? t("tool.retype") : t("tool.again"),
      action: () => send(`${testPath(test)}/weigh-again`, { step: step.id }),
    }
  );
}

const typeWeight = (test) =>
  ask({
    title: t("tool.type"),
    fields: [{ name: "grams", label: t("tool.grams"), pad: "number" }, reason("cable", "balance")],
    submit: (values) => post(`${testPath(test)}/type-weight`, { ...values, step: test.step.id }),
  });

function chooseDiscard(test) {
  const trials = keptTrials(test);
  if (trials.length === 1) return discard(test, trials[0]);
  const choices = trials.map((trial) => ({ label: t("where.trial", { trial: trial.number }), action: () => discard(test, trial) }));
  return ask({ title: t("tool.discard"), choices });
}

const showCurve = (test) =>
  ask({ title: test.sample, body: h("div", { class: "figure" }, provisionalCurve(test.provisional, test.air_dry_water_pct)), confirm: null, cancel: t("reading.close") });

function more(isErrand, weighingOnly) {
  const now = test;
  const { step } = now;
  const offer = (label, action, kind) => ({ label, action: () => action(now), kind });
  const isBetween = ["weigh_mould", "take_portion", "next_trial"].includes(step.name);
  const ofTheTin = [
    step.balance && step.taken !== "by_eye" && offer(t("tool.type"), typeWeight),
    step.tin && step.trial && offer(t("correct.leave_out", step), () => leaveOut(now, step.trial, step.tin)),
  ];
  const ofTheTest = [
    offer(t("tool.details"), showDetails),
    now.provisional && offer(t("tool.curve"), showCurve),
    now.mix_ahead && isBetween && offer(t("answer.take_portion.another"), () => send(`${testPath(now)}/mix-portion`)),
    step.name === "weigh_dry_tin" && !step.aside && !weighingOnly && offer(t("tool.add_trial"), addTrial),
    step.losses?.finish && offer(t("answer.next_trial.finish"), () => answerer(now)("finish")),
    keptTrials(now).length > 0 && offer(t("tool.discard"), chooseDiscard, "danger"),
    offer(t("tool.abandon"), abandon, "danger"),
  ];
  ask({ title: now.sample, choices: [...ofTheTin, ...(isErrand ? [] : ofTheTest)].filter(Boolean) });
}
