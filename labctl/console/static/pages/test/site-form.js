// A test's weights as the site form has them: a column for each tin, under its trial.
import { h, t, told } from "../../common.js";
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
  const tinPlaces = Math.max(2, ...trials.flatMap(tinsOf).flatMap((trial) => [trial.tin_g, trial.tin_wet_g, trial.tin_dry_g]).map(placesOf));
  const mouldPlaces = Math.max(...trials.flatMap((trial) => [trial.mould_g, trial.mould_soil_g]).map(placesOf));
  const soilG = (trial) => less(trial.mould_soil_g, trial.mould_g);

  function weight(trial, name, text, isRegistered) {
    const sign = trial.corrected.includes(name) ? "‡" : trial.typed.includes(name) && "†";
    if (isRegistered) return `${text} §`;
    return sign ? h("mark", {}, `${text} ${sign}`) : text;
  }

  const cell = (trial, colspan, content, tin) => h("td", { colspan, class: (trial.discarded || trial.left_out || tin?.left_out) && "discarded" }, content);
  const row = (label, cells, kind) => h("tr", { class: kind }, h("th", { scope: "row" }, label), cells);
  const byTrial = (label, value, kind) => row(label, trials.map((trial) => cell(trial, tinsOf(trial).length, value(trial))), kind);
  const byTin = (label, value) => row(label, trials.map((trial) => tinsOf(trial).map((tin) => cell(trial, 1, value(tin, trial), tin))));
  const tinWeight = (label, key, how) => byTin(label, (tin, trial) => weight(trial, `${how} tin ${tin.id}`, figure(tin[key], tinPlaces), key === "tin_g" && tin.registered));
  const mouldWeight = (label, key, name) => byTrial(label, (trial) => weight(trial, name, figure(trial[key], mouldPlaces)));

  const rows = [
    byTrial(t("sheet.water_added"), (trial) => figure(trial.water_added_g, 0)),
    mouldWeight(t("sheet.mould_soil"), "mould_soil_g", "the full mould"),
    mouldWeight(t("sheet.mould"), "mould_g", "the empty mould"),
    byTrial(t("sheet.wet_soil"), (trial) => figure(soilG(trial), mouldPlaces)),
    trials.some((trial) => trial.volume_cm3 !== trials[0].volume_cm3) && byTrial(t("sheet.volume"), (trial) => figure(trial.volume_cm3, 1)),
    byTrial(t("sheet.wet_density"), (trial) => figure(soilG(trial) && soilG(trial) / trial.volume_cm3, 3), "key"),
    byTin(t("sheet.tin"), (tin) => tin.id ?? "–"),
    tinWeight(t("sheet.tin_wet"), "tin_wet_g", "wet"),
    tinWeight(t("sheet.tin_dry"), "tin_dry_g", "dry"),
    tinWeight(t("sheet.tin_empty"), "tin_g", "empty"),
    byTin(t("sheet.water"), (tin) => figure(less(tin.tin_wet_g, tin.tin_dry_g), tinPlaces)),
    byTin(t("sheet.dry_soil"), (tin) => figure(less(tin.tin_dry_g, tin.tin_g), tinPlaces)),
    byTin(t("sheet.water_content"), (tin) => figure(tin.water_content_pct, 2)),
    result && byTrial(t("sheet.mean_water"), (trial) => figure(known(trial)?.water_content_pct, 2), "key"),
    result && byTrial(t("sheet.dry_density"), (trial) => figure(known(trial)?.dry_density_g_cm3, 3), "key"),
    result?.gs && byTrial(t("sheet.air_voids"), (trial) => figure(known(trial)?.air_voids_pct, 1)),
  ];
  const head = trials.map((trial) =>
    h("th", { scope: "col", colspan: tinsOf(trial).length }, t("sheet.trial", trial), h("small", {}, (trial.discarded && t("sheet.discarded")) || (trial.left_out && t("sheet.left_out")))),
  );
  const form = h("table", { class: "table site-form" }, h("thead", {}, h("tr", {}, h("th", { scope: "col" }, t("sheet.reading")), head)), h("tbody", {}, rows));
  return card(t("sheet.readings"), scrolling(t("sheet.readings"), form), footnotes(trials, tinPlaces));
}

function footnotes(trials, places) {
  const tins = trials.flatMap((trial) => trial.tins);
  const repeated = tins.filter((tin) => tin.dry_weights_g.length > 1);
  return notes(
    trials.some(({ typed }) => typed.length) && t("sheet.typed"),
    trials.some(({ corrected }) => corrected.length) && t("sheet.corrected"),
    trials.filter((trial) => trial.discarded).map((trial) => told(`Trial ${trial.number} was discarded. ${trial.discarded}`)),
    tins.some((tin) => tin.registered) && t("sheet.registered"),
    tins.filter((tin) => tin.left_out).map((tin) => t("sheet.tin_left_out", { tin: tin.id, reason: tin.left_out })),
    repeated.map(({ id, dry_weights_g: weights, constant_mass: constant }) => {
      const series = weights.map((grams) => figure(grams, places)).join(`, ${t("sheet.then")} `);
      return t(constant ? "sheet.constant" : "sheet.not_constant", { tin: id, series });
    }),
  );
}
