// The mould filling layer by layer, the blow count, and each drop against its band.
import { h, t } from "../common.js";
import { svg } from "../common/dom.js";

const rect = (kind, x, y, width, height, rx = 0) => svg("rect", { class: kind, x, y, width, height, rx });

export function ramming({ step, trials, apparatus }) {
  const number = step.layer ?? apparatus.layers;
  const layer = trials.at(-1)?.layers[number - 1];
  const counted = layer?.counted ?? apparatus.rammer !== "manual";
  const blows = counted ? (layer?.blows ?? 0) : apparatus.blows;
  const share = step.name === "trim" ? 1 : counted ? Math.min(blows / apparatus.blows, 1) : 0;
  const count = h(
    "div",
    { class: "count" },
    h("b", { id: "blows" }, blows),
    t(counted ? "blows.of" : "blows.by_hand", { blows: apparatus.blows }),
    counted && h("progress", { max: apparatus.blows, value: blows, "aria-hidden": "true" }),
  );
  return [
    h("div", { class: "ramming" }, mould(step.name, number, apparatus.layers, share), count),
    counted && drops(layer ?? { drops_mm: [], bad_drops: 0 }, apparatus),
  ];
}

/** Loose soil stands higher, and sinks as `share` of its blows are given. */
function mould(stepName, number, layers, share) {
  const floor = 186;
  const depth = 114 / layers;
  const soil = Array.from({ length: number }, (_, index) => {
    const done = index < number - 1 || share === 1;
    const height = done ? depth : depth * (1.4 - 0.4 * share);
    const top = floor - index * depth - height;
    const kind = done ? `rammed shade-${index % 2}` : stepName === "fill_layer" ? "wanted" : "loose";
    const label = svg("text", { class: done ? "on-soil" : "", x: 80, y: top + height / 2 + 6 }, index + 1);
    return { top, shapes: [rect(kind, 28, top, 104, height), label] };
  });
  const face = stepName === "compact" ? soil.at(-1).top - 4 : 40;
  const collared = stepName !== "trim";
  return svg(
    "svg",
    { class: "mould", viewBox: "0 0 160 200", role: "img", "aria-label": t("where.layer", { layer: number, layers }) },
    soil.map(({ shapes }) => shapes),
    [20, 132].map((x) => [rect("steel", x, 77, 8, 110), collared && rect("collar", x, 44, 8, 31)]),
    rect("steel", 4, floor, 152, 11, 3),
    collared && [rect("collar", 54, 0, 8, face - 20), rect("steel", 36, face - 28, 44, 28, 3)],
  );
}

function drops({ drops_mm, bad_drops }, { drop_mm, drop_tolerance_mm, blows }) {
  const [left, right, middle, band, reach] = [46, 396, 52, 22, 44];
  const pitch = (right - left) / Math.max(blows, drops_mm.length);
  const radius = Math.min(pitch * 0.38, 6);
  const marks = drops_mm.map((drop, index) => {
    const x = left + pitch * (index + 0.5);
    if (drop === null) return svg("circle", { class: "unmeasured", cx: x, cy: middle + reach, r: radius });
    const off = Number((drop - drop_mm).toFixed(6));
    const y = middle - Math.max(-reach, Math.min(reach, (off / drop_tolerance_mm) * band || 0));
    if (Math.abs(off) <= drop_tolerance_mm) return svg("circle", { class: "within", cx: x, cy: y, r: radius });
    return svg("path", { class: "outside", d: `M${x - 5} ${y - 5}l10 10m0 -10l-10 10` });
  });
  const limits = [1, -1].map((side) =>
    svg("text", { x: left - 5, y: middle - side * band + 5 }, Number((drop_mm + side * drop_tolerance_mm).toFixed(1))),
  );
  const last = drops_mm.at(-1);
  const title = t("drops.band", { drop_mm, tolerance_mm: drop_tolerance_mm });
  const chart = { class: "drops", viewBox: "0 0 400 104", role: "img", "aria-label": title };
  return [
    svg("svg", chart, rect("band", left, middle - band, right - left, 2 * band, 3), limits, marks),
    h(
      "p",
      { class: "drop-words" },
      h("span", {}, title),
      bad_drops > 0 && h("b", { class: "badge bad" }, `✕ ${t("drops.bad", { count: bad_drops })}`),
      last !== undefined && h("b", {}, last === null ? t("drops.unmeasured") : `${last.toFixed(1)} mm`),
    ),
  ];
}
