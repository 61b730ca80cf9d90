// The readings so far, along the top: a tile for each trial and each waiting portion. Touching one corrects it.
import { ask, h, t, told } from "../common.js";
import { correct, correctMethod, correctPortion, correctTin, correctWater, leaveOut, putBack } from "./corrections.js";
import { discard } from "./losses.js";
import { curing } from "./oven.js";
import { button, byId, draw, trialsExpected, waitingPortions } from "./screen.js";

const IN_FULL = 6; // tiles that have room for their figures
const NUMBERS = ["gs", "air_dry_water_pct", "plastic_limit_pct", "largest_mm", "retained_pct", "soil_g"];
const TEXTS = ["project", "contract", "chainage", "description", "customer"];

let test = null; // a tile outlasts many snapshots

export function drawReadings(shown) {
  ({ test } = shown);
  const tiles = test && !shown.isErrand ? tilesOf(test) : [];
  const changed = draw("readings", [test?.id, tiles], () =>
    tiles.map(({ name, lines, kind, label, open }) => {
      const face = [h("b", { translate: "no" }, name), lines.length > 0 && h("span", {}, lines.map((line) => h("span", {}, line)))];
      return open ? button(face, open, `tile ${kind}`, { "aria-label": label }) : h("span", { class: "tile to-come" }, face);
    }),
  );
  if (changed) byId("readings").scrollLeft = byId("readings").scrollWidth; // of a dozen, the latest
}

function tilesOf({ trials, trial_in_hand, step, status }) {
  const done = trials.map((trial) => ({
    name: trial.number,
    lines: trial.discarded ? [] : [`${trial.mixed_water_pct.toFixed(1)} %`, wetSoil(trial)].filter(Boolean),
    kind: trial.discarded ? "discarded" : step && trial.number === trial_in_hand ? "in-hand" : "",
    label: t("reading.of_trial", { trial: trial.number }),
    open: () => showTrial(trial.number),
  }));
  const isOpen = ["running", "paused", "drying"].includes(status);
  const waiting = (isOpen ? waitingPortions(test) : []).map((portion) => ({
    name: portion.label,
    lines: [`${portion.water_pct.toFixed(1)} %`, curing(portion, true)],
    kind: "portion",
    label: t("portion", { portion: portion.label }),
    open: () => correctPortion(test, test.portions.find(({ label }) => label === portion.label)),
  }));
  const begun = done.length + waiting.length;
  const toCome = Array.from({ length: isOpen ? trialsExpected(test) - begun : 0 }, (_, index) => ({ name: begun + index + 1, lines: [] }));
  const tiles = [...done, ...waiting, ...toCome];
  const from = Math.max(done.length - 2, 0);
  return tiles.length <= IN_FULL ? tiles : tiles.map((tile, index) => (index >= from && index < from + 2 ? tile : { ...tile, lines: [] }));
}

const wetSoil = ({ mould_g, mould_soil_g }) => mould_soil_g !== null && mould_g !== null && `${Math.round(mould_soil_g - mould_g)} g`;
// JSON drops the noughts that the balance showed.
const places = (grams) => String(grams).split(".")[1]?.length ?? 0;
const tinPlaces = () => Math.max(...test.trials.flatMap(({ tins }) => tins.flatMap((tin) => [tin.tin_g, tin.tin_wet_g, tin.tin_dry_g].map(places))));
const mayCorrect = () => !["approved", "abandoned"].includes(test.status);

/** With no action, it is only shown. */
const cell = (name, value, action, kind = "") => ({
  label: [h("small", {}, name), " ", h("b", {}, value ?? "–")],
  action: mayCorrect() && action,
  kind,
});

function showTrial(number) {
  const trial = test.trials[number - 1];
  const weight = (name, field, grams, tin) => {
    const text = grams !== null && tin ? grams.toFixed(tinPlaces()) : grams;
    return cell(name, text && `${text} g`, grams !== null && !trial.discarded && (() => correct(test, name, text, { field, trial: number, tin })));
  };
  const ofTin = ({ id: tin, tin_g, tin_wet_g, tin_dry_g, left_out }) => [
    cell(t("sheet.tin"), tin, !trial.discarded && (() => correctTin(test, number, tin)), `first ${left_out ? "left-out" : ""}`),
    weight(t("weighed.weigh_tin", { tin }), "tin_g", tin_g, tin),
    weight(t("weighed.weigh_wet_tin", { tin }), "tin_wet_g", tin_wet_g, tin),
    weight(t("weighed.weigh_dry_tin", { tin }), "tin_dry_g", tin_dry_g, tin),
    {
      label: left_out ? t("correct.put_back", { tin }) : t("correct.leave_out", { tin }),
      action: mayCorrect() && !trial.discarded && (() => (left_out ? putBack : leaveOut)(test, number, tin)),
      kind: "act",
    },
  ];
  const choices = [
    cell(t("reading.water"), `${trial.water_added_g} g`, !trial.discarded && (() => correctWater(test, trial))),
    weight(t("weighed.weigh_mould"), "mould_g", trial.mould_g ?? (trial.discarded ? null : test.mould_g)),
    weight(t("weighed.weigh_specimen"), "mould_soil_g", trial.mould_soil_g),
    test.step && !trial.discarded && { label: t("tool.discard.trial", { trial: number }), action: () => discard(test, trial), kind: "act danger" },
    ...trial.tins.flatMap(ofTin),
  ];
  const title = [t("where.trial", { trial: number }), trial.portion && t("portion", { portion: trial.portion })].filter(Boolean).join(" · ");
  const text = trial.discarded ? t("reading.discarded", { reason: trial.discarded }) : mayCorrect() && t("reading.touch");
  ask({ title, text, choices: choices.filter(Boolean), layout: "sheet of-trial", cancel: t("reading.close") });
}

export function showDetails() {
  const detail = (field, how) => {
    const name = t(`new.${field}`);
    return cell(name, test[field], () => correct(test, name, test[field], { field }, { required: false, ...how }));
  };
  const choices = [
    detail("sample", { required: true }),
    detail("operator", { required: true }),
    cell(t("new.method"), told(test.method_title), test.may_change_method && (() => correctMethod(test)), "wide"),
    ...NUMBERS.map((field) => detail(field, { pad: "number" })),
    ...TEXTS.map((field) => detail(field)),
    detail("received", { type: "date" }),
  ];
  ask({ title: t("tool.details"), text: mayCorrect() && t("reading.touch"), choices, layout: "sheet", cancel: t("reading.close") });
}
