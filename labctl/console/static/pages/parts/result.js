// A result, whether of a test on record or of a sheet.
import { gravest } from "../../common/curve.js";
import { h, t, told } from "../../common.js";
import { figure, unit } from "./format.js";
import { card, notes, table } from "./layout.js";

const SEVERITIES = { error: ["problem", "✕ "], warning: ["warning", "▲ "], info: ["", ""] };

const unbroken = (text) => text.replaceAll(" %", "\u00a0%");

export function figures({ mdd, mdd_unit, omc }, { prefix = "", within = null, kind = "" }) {
  const one = (short, title, value, itsUnit, half) =>
    h(
      "div",
      {},
      h("dt", {}, prefix, h("abbr", { title }, short)),
      h("dd", {}, h("strong", {}, value), ` ${itsUnit}`),
      half && h("dd", { class: "within" }, `± ${half} ${itsUnit}`),
    );
  return h(
    "dl",
    { class: `figures ${kind}` },
    one("MDD", t("result.mdd"), mdd, unit(mdd_unit), within?.mdd),
    one("OMC", t("result.omc"), omc, "%", within?.omc),
  );
}

/** The gravest come first. */
export function findingList(findings) {
  const items = Object.entries(SEVERITIES).flatMap(([severity, [kind, sign]]) =>
    findings
      .filter((finding) => finding.severity === severity)
      .map(({ text }) => h("li", { class: `callout ${kind}` }, h("strong", {}, `${sign}${t(`result.${severity}`)}: `), unbroken(told(text)))),
  );
  return items.length ? h("ul", { class: "findings", "aria-label": t("result.findings") }, items) : null;
}

const peak = ({ mdd, mdd_unit, omc }) => unbroken(t("result.peak", { mdd: `${mdd} ${unit(mdd_unit)}`, omc }));

function withoutSuspect({ trial, tin, reported }) {
  const without = t(tin === null ? "result.without_trial" : "result.without_tin", { trial, tin });
  return h("p", { class: "without" }, `${without} `, h("strong", {}, reported.mdd === null ? t("result.no_peak") : peak(reported)));
}

function remarks({ reported_also: also, oversize, optimum, stated, gs, gs_assumed, fit, rounding, uncertainty, repeatability }) {
  const claims = [
    stated.mdd_g_cm3 !== null && `MDD ${figure(stated.mdd_g_cm3, 3)} g/cm³`,
    stated.omc_pct !== null && `OMC ${figure(stated.omc_pct, 1)} %`,
  ].filter(Boolean);
  return notes(
    also?.mdd && t("result.also", { mdd: `${also.mdd} ${unit(also.mdd_unit)}` }),
    oversize && t("result.oversize", { stone_pct: oversize.stone_pct, peak: peak(oversize.reported) }),
    claims.length > 0 && t("result.stated", { claims: claims.join(` ${t("test.and")} `) }),
    optimum && t("result.optimum", { saturation_pct: figure(optimum.saturation_pct, 1), air_pct: figure(optimum.air_voids_pct, 1) }),
    uncertainty && t("result.within", repeatability),
    [t("result.fit", { fit: t(`result.fit.${fit}`) }), gs && (gs_assumed ? t("result.gs_assumed", { gs }) : `G = ${gs}.`)].filter(Boolean).join(" "),
    told(rounding),
  );
}

/** The chart is an image, so nothing in it can run. */
export function outcomeCard(result, chartUrl) {
  const { reported } = result;
  const found = reported.mdd !== null;
  const alt = t("result.chart", { peak: found ? peak(reported) : t("result.no_peak") });
  const words = h(
    "div",
    { class: "stack" },
    found ? figures(reported, { within: result.reported_uncertainty, kind: gravest(result) }) : h("h2", {}, t("result.none")),
    result.suspect && withoutSuspect(result.suspect),
    findingList(result.findings),
    result.trials.length > 0 && remarks(result),
  );
  const chart = chartUrl && h("img", { src: chartUrl, alt, width: 750, height: 520 });
  return h("section", { class: "card outcome", "aria-label": t("result.title") }, words, chart);
}

export function trialsCard({ trials, suspect }) {
  if (!trials.length) return null;
  const columns = [
    ["Water content, %", "water_content_pct", 2],
    ["Wet density, g/cm³", "bulk_density_g_cm3", 3],
    ["Dry density, g/cm³", "dry_density_g_cm3", 3],
    ["Void ratio", "void_ratio", 3],
    ["Saturation, %", "saturation_pct", 1],
    ["Air voids, %", "air_voids_pct", 1],
  ]
    .filter(([, key]) => trials.some((trial) => trial[key] !== null))
    .map(([heading, key, places]) => [heading, (trial) => figure(trial[key], places)]);
  const mark = (trial) => (trial.left_out ? ", left out" : trial.number === suspect?.trial ? ", suspect" : "");
  const name = ["Trial", (trial) => `${trial.number}${mark(trial)}`, "brief"];
  const leftOut = trials.filter((trial) => trial.left_out).map((trial) => `Trial ${trial.number} is left out: ${trial.left_out}`);
  return card("Trials", table("Trials", [name, ...columns], trials), leftOut.length > 0 && notes(leftOut));
}
