// What is in the oven, the server's clock, and weighing any dry tin in a pause.
import { ask, get, h, post, t } from "../common.js";
import { duration } from "../pages/parts/format.js";
import { byId, refuse, station } from "./screen.js";

const REFRESH_MS = 30_000;
const MOST_OFFERED = 12;

let oven = { tins: [], aheadMs: 0 };
let simulated = false;
let lookedAt = null;
let changed = () => {};
let asked = 0;

export const onOven = (callback) => (changed = callback);
export const dryingTins = () => oven.tins.filter((tin) => tin.simulated === simulated);
export const isInOven = (name) => dryingTins().some(({ tin }) => tin === name);
/** By the server's clock, since a tablet's may be wrong. */
export const msUntil = (iso) => Date.parse(iso) - Date.now() - oven.aheadMs;

export async function refreshOven() {
  const mine = ++asked;
  const found = await get("/api/oven").catch(() => null); // the header tells of a lost server
  if (!found || mine !== asked) return;
  oven = { tins: found.tins, aheadMs: Date.parse(found.now) - Date.now() };
  changed();
}

/** Asks again whenever the test has moved on. */
export function lookInOven({ test, ...snapshot }) {
  const at = JSON.stringify([test?.id, test?.status, test?.step?.id, test?.tins_on_bench, test?.amendments.length]);
  simulated = snapshot.simulated;
  if (at !== lookedAt) refreshOven();
  lookedAt = at;
}

setInterval(refreshOven, REFRESH_MS);

export function curing({ cured }, briefly) {
  const leftMs = msUntil(cured);
  if (leftMs <= 1000) return t("portion.ready");
  if (!briefly) return t("oven.to_go", { time: duration(leftMs) });
  return duration(leftMs > 3_600_000 ? Math.round(leftMs / 3_600_000) * 3_600_000 : leftMs);
}

const takeUp = (tin) => post("/api/oven/weigh", { tin, station });

export function weighDry(tin) {
  byId("refusal").textContent = "";
  return takeUp(tin).catch(refuse);
}

export function chooseDryTin() {
  const offer = ({ tin, sample, due }) => ({
    label: [h("b", {}, t("tin", { tin })), " ", h("small", {}, msUntil(due) > 0 ? t("oven.to_go", { time: duration(msUntil(due)) }) : `✓ ${sample}`)],
    action: () => weighDry(tin),
    kind: msUntil(due) > 0 ? "" : "due",
  });
  ask({
    title: t("oven.choose"),
    fields: [{ name: "tin", label: t("oven.scan"), pad: "name", maxlength: 40 }],
    choices: dryingTins().slice(0, MOST_OFFERED).sort((a, b) => a.tin.localeCompare(b.tin, "en", { numeric: true })).map(offer),
    layout: "sheet",
    confirm: t("oven.weigh"),
    submit: ({ tin }) => takeUp(tin),
  });
}
