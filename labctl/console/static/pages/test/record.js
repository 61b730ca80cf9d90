// How a test was done: its heading, its blows and its history.
import { h } from "../../common.js";
import { count, figure, joined, when } from "../parts/format.js";
import { card, facts, fold, notes, table } from "../parts/layout.js";

const withUnit = (value, unit) => value !== null && `${value} ${unit}`;

export function particulars(test) {
  const kit = test.apparatus;
  const distinct = (values, between) => [...new Set(values)].join(between);
  const kept = test.trials.filter((trial) => !trial.discarded);
  const ways = kept.flatMap(({ layers }) => layers).map(({ counted }) => (counted ? "by machine" : "by hand"));
  const moulds = (kept.length ? kept : [kit]).map((each) => joined(each.mould, `${kit.mould_mm} mm`, `${+each.volume_cm3.toFixed(1)} cm³`));
  return card(
    "Particulars",
    facts({
      Project: test.project,
      Contract: test.contract,
      Chainage: test.chainage,
      Soil: test.description,
      Customer: test.customer,
      Received: test.received,
      Started: when(test.started),
      Operator: test.operator,
      Rammed: ways.length > 0 && `On ${test.rammed_on.join(", ")}, ${distinct(ways, " and ")}`,
      "Last station": test.rammed_on.join() !== test.station && test.station,
      Portions: test.samples === "single" ? "One, re-used" : "Fresh for each trial",
      "Specific gravity": test.gs,
      "Plastic limit": withUnit(test.plastic_limit_pct, "%"),
      Curing: withUnit(test.curing_h, "h"),
      "Stone retained": withUnit(test.retained_pct, "%"),
      Mould: distinct(moulds, "; "),
      Rammer: `${kit.rammer_kg} kg from ${kit.drop_mm} mm`,
      Effort: `${kit.layers} layers of ${kit.blows} blows`,
    }),
  );
}

function drops(layer, { drop_mm: nominal, drop_tolerance_mm: tolerance }) {
  const measured = layer.drops_mm.filter((mm) => mm !== null);
  if (!measured.length) return "Not measured";
  const isOff = (mm) => mm !== null && +Math.abs(mm - nominal).toFixed(6) > tolerance;
  const each = layer.drops_mm.map((mm) => (isOff(mm) ? h("mark", {}, `▲${figure(mm, 1)}`) : h("span", {}, figure(mm, 1))));
  const range = `${figure(Math.min(...measured), 1)} to ${figure(Math.max(...measured), 1)}`;
  return h(
    "details",
    { "data-fold": `drops ${layer.trial.number} ${layer.number}` },
    h("summary", {}, range, layer.bad_drops > 0 && [" ", h("span", { class: "off" }, `▲ ${layer.bad_drops} outside`)]),
    h("div", { class: "drops" }, each),
  );
}

export function blowRecord({ trials, apparatus: kit }) {
  const layers = trials.flatMap((trial) => trial.layers.map((layer, i) => ({ ...layer, number: i + 1, trial })));
  if (!layers.length) return null;
  const first = (value) => (layer) => (layer.number === 1 ? value(layer.trial) : "");
  const blows = (layer) => (layer.blows === kit.blows ? layer.blows : h("strong", {}, `${layer.blows} of ${kit.blows}`));
  const columns = [
    ["Trial", first((trial) => `${trial.number}${trial.discarded ? ", discarded" : ""}`), "brief"],
    ["Energy, kJ/m³", first((trial) => figure(trial.energy_kj_m3, 0))],
    ["Layer", (layer) => layer.number],
    ["Blows", (layer) => [blows(layer), !layer.counted && ", by hand"]],
    ["Drops, mm", (layer) => drops(layer, kit), ""],
  ];
  const total = (key) => layers.reduce((sum, layer) => sum + layer[key], 0);
  const outside = total("bad_drops") > 0 && `▲ ${count(total("bad_drops"), "drop")} outside the tolerance`;
  const band = `${kit.drop_mm}${kit.drop_tolerance_mm ? ` ± ${kit.drop_tolerance_mm}` : ""} mm`;
  return fold(
    "Blows and drops",
    joined(`${count(total("blows"), "blow")} in ${count(layers.length, "layer")}`, outside),
    notes(`The method asks for ${kit.blows} blows a layer from ${band}: ${figure(kit.energy_kj_m3, 0)} kJ/m³ a trial.`),
    table("Blows and drops", columns, layers),
  );
}

export function historyOf(entries) {
  const columns = [
    ["When", ({ at }) => when(at), "brief"],
    ["What", ({ text }) => text, "prose"],
    entries.some(({ by }) => by) && ["Who", ({ by }) => by, ""],
  ].filter(Boolean);
  return fold("History", count(entries.length, "event"), table("History", columns, entries));
}
