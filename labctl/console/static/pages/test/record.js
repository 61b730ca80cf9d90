// How a test was done: its heading, its blows and its history.
import { h, t, told } from "../../common.js";
import { counted, figure, joined, when } from "../parts/format.js";
import { card, facts, fold, notes, table } from "../parts/layout.js";

const withUnit = (value, unit) => value !== null && `${value} ${unit}`;

export function particulars(test) {
  const kit = test.apparatus;
  const distinct = (values, between) => [...new Set(values)].join(between);
  const kept = test.trials.filter((trial) => !trial.discarded);
  const ways = kept.flatMap(({ layers }) => layers).map((layer) => (layer.counted ? t("test.by_machine") : t("test.by_hand")));
  const moulds = (kept.length ? kept : [kit]).map((each) => joined(each.mould, `${kit.mould_mm} mm`, `${+each.volume_cm3.toFixed(1)} cm³`));
  return card(
    t("test.particulars"),
    facts({
      [t("test.field.project")]: test.project,
      [t("test.field.contract")]: test.contract,
      [t("test.field.chainage")]: test.chainage,
      [t("test.field.description")]: test.description,
      [t("test.field.customer")]: test.customer,
      [t("test.field.received")]: test.received,
      [t("test.started")]: when(test.started),
      [t("test.operator")]: test.operator,
      [t("test.rammed")]: ways.length > 0 && t("test.rammed.on", { stations: test.rammed_on.join(", "), how: distinct(ways, ` ${t("test.and")} `) }),
      [t("test.last_station")]: test.rammed_on.join() !== test.station && test.station,
      [t("test.portions")]: test.samples === "single" ? t("test.portions.single") : t("test.portions.separate"),
      [t("test.field.gs")]: test.gs,
      [t("test.plastic_limit")]: withUnit(test.plastic_limit_pct, "%"),
      [t("test.curing")]: test.curing_h !== null && t("time.hours", { hours: test.curing_h }),
      [t("test.stone")]: withUnit(test.retained_pct, "%"),
      [t("test.mould")]: distinct(moulds, "; "),
      [t("overview.rammer")]: t("test.rammer.is", kit),
      [t("test.effort")]: t("test.effort.is", kit),
    }),
  );
}

function drops(layer, { drop_mm: nominal, drop_tolerance_mm: tolerance }) {
  const measured = layer.drops_mm.filter((mm) => mm !== null);
  if (!measured.length) return t("test.not_measured");
  const isOff = (mm) => mm !== null && +Math.abs(mm - nominal).toFixed(6) > tolerance;
  const each = layer.drops_mm.map((mm) => (isOff(mm) ? h("mark", {}, `▲${figure(mm, 1)}`) : h("span", {}, figure(mm, 1))));
  const range = t("test.range", { low: figure(Math.min(...measured), 1), high: figure(Math.max(...measured), 1) });
  return h(
    "details",
    { "data-fold": `drops ${layer.trial.number} ${layer.number}` },
    h("summary", {}, range, layer.bad_drops > 0 && [" ", h("span", { class: "off" }, `▲ ${t("test.outside", { count: layer.bad_drops })}`)]),
    h("div", { class: "drops" }, each),
  );
}

export function blowRecord({ trials, apparatus: kit }) {
  const layers = trials.flatMap((trial) => trial.layers.map((layer, i) => ({ ...layer, number: i + 1, trial })));
  if (!layers.length) return null;
  const first = (value) => (layer) => (layer.number === 1 ? value(layer.trial) : "");
  const blows = (layer) => (layer.blows === kit.blows ? layer.blows : h("strong", {}, t("test.of", { count: layer.blows, all: kit.blows })));
  const columns = [
    [t("test.trial"), first((trial) => `${trial.number}${trial.discarded ? `, ${t("sheet.discarded")}` : ""}`), "brief"],
    [t("test.energy"), first((trial) => figure(trial.energy_kj_m3, 0))],
    [t("test.layer"), (layer) => layer.number],
    [t("test.blows"), (layer) => [blows(layer), !layer.counted && `, ${t("test.by_hand")}`]],
    [t("test.drops"), (layer) => drops(layer, kit), ""],
  ];
  const total = (key) => layers.reduce((sum, layer) => sum + layer[key], 0);
  const outside = total("bad_drops") > 0 && `▲ ${counted("test.bad_drops", total("bad_drops"))}`;
  const band = `${kit.drop_mm}${kit.drop_tolerance_mm ? ` ± ${kit.drop_tolerance_mm}` : ""} mm`;
  return fold(
    t("test.blow_record"),
    joined(t("test.blows_in", { blows: counted("test.n_blows", total("blows")), layers: counted("test.n_layers", layers.length) }), outside),
    notes(t("test.method_asks", { blows: kit.blows, band, energy: figure(kit.energy_kj_m3, 0) })),
    table(t("test.blow_record"), columns, layers),
  );
}

export function historyOf(entries) {
  const columns = [
    [t("test.when"), ({ at }) => when(at), "brief"],
    [t("test.what"), ({ text }) => told(text), "prose"],
    entries.some(({ by }) => by) && [t("test.who"), ({ by }) => by, ""],
  ].filter(Boolean);
  return fold(t("test.history"), counted("test.events", entries.length), table(t("test.history"), columns, entries));
}
