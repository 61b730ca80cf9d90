// Today's provisional curve, dashed and marked so that nobody takes it for the result; and the result.
import { h, t } from "../common.js";
import { svg } from "../common/dom.js";

const figures = (kind, mdd, omc) =>
  h(
    "dl",
    { class: `figures ${kind}` },
    [["curve.mdd", mdd], ["curve.omc", omc]].map(([key, text]) => h("div", {}, h("dt", {}, t(key)), h("dd", {}, text))),
  );

/** A class for a result's figures, so that doubtful ones do not look like sound ones. */
export const gravest = ({ findings }) =>
  ["error", "warning"].filter((severity) => findings.some((finding) => finding.severity === severity)).map((severity) => `with-${severity}`)[0] ?? "";

export function resultCurve(result, chartPath) {
  const { reported, mdd_g_cm3 } = result;
  const unit = reported.mdd_unit.replace("m3", "m³");
  return [
    figures(`final ${gravest(result)}`, `${reported.mdd} ${unit}`, `${reported.omc} %`),
    h("img", { class: "curve", src: `${chartPath}?mdd=${mdd_g_cm3}`, alt: t("curve.result") }),
  ];
}

export function provisionalCurve({ points, curve, mdd_g_cm3, omc_pct }, startPct) {
  const trials = points.map((point) => [point.water_content_pct, point.dry_density_g_cm3]);
  const all = [...trials, ...curve];
  const x = axis(all.map(([water]) => water), 1, 52, 392);
  const y = axis(all.map(([, density]) => density), 0.02, 196, 22);
  const chart = svg(
    "svg",
    { class: "curve", viewBox: "0 0 400 238", role: "img", "aria-label": t("curve.provisional") },
    y.ticks.map((tick) => [
      svg("path", { class: "grid", d: `M52 ${y.at(tick)}H392` }),
      svg("text", { class: "end", x: 46, y: y.at(tick) + 5 }, tick.toFixed(2)),
    ]),
    x.ticks.map((tick) => svg("text", { x: x.at(tick), y: 215 }, tick)),
    svg("text", { x: 222, y: 233 }, t("curve.water")),
    svg("text", { class: "start", x: 10, y: 14 }, t("curve.density")),
    svg("polyline", { points: curve.map(([water, density]) => `${x.at(water)},${y.at(density)}`).join(" ") }),
    trials.map(([water, density]) => svg("circle", { cx: x.at(water), cy: y.at(density), r: 6 })),
  );
  return [
    h("h2", { class: "advice" }, t("curve.provisional")),
    chart,
    mdd_g_cm3 === null
      ? h("p", { class: "pan" }, t("curve.no_peak"))
      : figures("", `≈ ${mdd_g_cm3.toFixed(2)} g/cm³`, `≈ ${omc_pct.toFixed(1)} %`),
    h("p", { class: "muted assumed" }, t("curve.assumed", { water_pct: startPct })),
  ];
}

/** Round ticks, and a scale that leaves `margin` beyond the values. */
function axis(values, margin, from, to) {
  const [low, high] = [Math.min(...values) - margin, Math.max(...values) + margin];
  const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find((size) => (high - low) / size <= 6) ?? 50;
  const ticks = [];
  for (let index = Math.ceil(low / step); index * step <= high; index++) ticks.push(index * step);
  return { ticks, at: (value) => from + ((value - low) / (high - low)) * (to - from) };
}
