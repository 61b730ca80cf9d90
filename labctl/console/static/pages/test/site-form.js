// A test's weights as the site form has them: a column for each tin, under its trial.
import { h } from "../../common.js";
import { figure } from "../parts/format.js";
import { card, notes, scrolling } from "../parts/layout.js";

const less = (a, b) => (a == null || b == null ? null : a - b);
const placesOf = (value) => (String(value).split(".")[1] ?? "").length;

export function siteForm(test) {
  const { trials, result } = test;
  if (!trials.length) return null;
  const tinsOf = (trial) => (trial.tins.length ? trial.tins : [{}]);
  const known = (trial) => result?.trials.find(({ number }) => number === trial.number);
  // As many places as the balance gave.
  const tinPlaces = Math.max(2, ...trials.flatMap(tinsOf).flatMap((t) => [t.tin_g, t.tin_wet_g, t.tin_dry_g]).map(placesOf));
  const mouldPlaces = Math.max(...trials.flatMap((t) => [t.mould_g, t.mould_soil_g]).map(placesOf));
  const soilG = (trial) => less(trial.mould_soil_g, trial.mould_g);

  function weight(trial, name, text) {
    const sign = trial.corrected.includes(name) ? "‡" : trial.typed.includes(name) && "†";
    return sign ? h("mark", {}, `${text} ${sign}`) : text;
  }

  const cell = (trial, colspan, content) => h("td", { colspan, class: (trial.discarded || trial.left_out) && "discarded" }, content);
  const row = (label, cells, kind) => h("tr", { class: kind }, h("th", { scope: "row" }, label), cells);
  const byTrial = (label, value, kind) => row(label, trials.map((t) => cell(t, tinsOf(t).length, value(t))), kind);
  const byTin = (label, value) => row(label, trials.map((t) => tinsOf(t).map((tin) => cell(t, 1, value(tin, t)))));
  const tinWeight = (label, key, how) => byTin(label, (tin, t) => weight(t, `${how} tin ${tin.id}`, figure(tin[key], tinPlaces)));
  const mouldWeight = (label, key, name) => byTrial(label, (t) => weight(t, name, figure(t[key], mouldPlaces)));

  const rows = [
    byTrial("Water added, g", (t) => figure(t.water_added_g, 0)),
    mouldWeight("Mould + wet soil, g", "mould_soil_g", "the full mould"),
    mouldWeight("Mould, g", "mould_g", "the empty mould"),
    byTrial("Wet soil, g", (t) => figure(soilG(t), mouldPlaces)),
    trials.some((t) => t.volume_cm3 !== trials[0].volume_cm3) && byTrial("Mould volume, cm³", (t) => figure(t.volume_cm3, 1)),
    byTrial("Wet density, g/cm³", (t) => figure(soilG(t) && soilG(t) / t.volume_cm3, 3), "key"),
    byTin("Tin number", (tin) => tin.id ?? "–"),
    tinWeight("Tin + wet soil, g", "tin_wet_g", "wet"),
    tinWeight("Tin + dry soil, g", "tin_dry_g", "dry"),
    tinWeight("Tin, g", "tin_g", "empty"),
    byTin("Water, g", (tin) => figure(less(tin.tin_wet_g, tin.tin_dry_g), tinPlaces)),
    byTin("Dry soil, g", (tin) => figure(less(tin.tin_dry_g, tin.tin_g), tinPlaces)),
    byTin("Water content, %", (tin) => figure(tin.water_content_pct, 2)),
    result && byTrial("Mean water content, %", (t) => figure(known(t)?.water_content_pct, 2), "key"),
    result && byTrial("Dry density, g/cm³", (t) => figure(known(t)?.dry_density_g_cm3, 3), "key"),
    result?.gs && byTrial("Air voids, %", (t) => figure(known(t)?.air_voids_pct, 1)),
  ];
  const head = trials.map((t) =>
    h("th", { scope: "col", colspan: tinsOf(t).length }, `Trial ${t.number}`, h("small", {}, (t.discarded && "discarded") || (t.left_out && "left out"))),
  );
  const form = h("table", { class: "table site-form" }, h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Reading"), head)), h("tbody", {}, rows));
  return card("Readings", scrolling("Readings", form), footnotes(trials, tinPlaces));
}

function footnotes(trials, places) {
  const repeated = trials.flatMap(({ tins }) => tins).filter((tin) => tin.dry_weights_g.length > 1);
  return notes(
    trials.some(({ typed }) => typed.length) && "† Typed by hand, not read from the balance.",
    trials.some(({ corrected }) => corrected.length) && "‡ Corrected. The original is under Record.",
    trials.filter((trial) => trial.discarded).map((trial) => `Trial ${trial.number} was discarded: ${trial.discarded}`),
    repeated.map(({ id, dry_weights_g: weights, constant_mass: constant }) => {
      const series = weights.map((grams) => figure(grams, places)).join(", then ");
      return `Tin ${id} weighed ${series} g dry: its mass is ${constant ? "" : "not yet "}constant.`;
    }),
  );
}
