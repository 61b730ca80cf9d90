import { get, h, post, t } from "../common.js";
import { benchUrl, byId, counted, dayAndTime, duration, figure, joined, simulatedBadge, testApi, testUrl } from "./parts/format.js";
import { action, choose, quietly, refusal, setOptions, valuesOf } from "./parts/forms.js";
import { intoOven } from "./parts/into-oven.js";
import { offerKeys } from "./parts/keyed.js";
import { recall, remember } from "./parts/memory.js";
import { progressOf, whenChanged } from "./parts/watch.js";

const REFRESH_MS = 20000;
let drying = [];
let dried = [];

async function weigh(tin, test) {
  const station = byId("station").value || undefined;
  const taken = await post("/api/oven/weigh", { tin, test, station });
  remember("oven", { station });
  location.assign(benchUrl(taken.station));
}

async function scan() {
  const tin = valuesOf(byId("scan")).tin.toUpperCase();
  byId("tin").select(); // so that the next scan replaces a number that was refused
  const named = (each) => each.tin === tin;
  if (!drying.some(named)) await refresh();
  const repeats = drying.some(named) ? [] : dried.filter(named);
  if (repeats.length > 1) throw refusal(t("oven.several", { tin }), "tin");
  await weigh(tin, repeats[0]?.test);
}

function tile(tin, kind, verdict, ...lines) {
  const button = h(
    "button",
    { type: "button", class: `tin-tile ${kind}` },
    h("span", { class: "tin-name" }, h("strong", {}, t("tin", tin)), " ", h("span", {}, t("where.trial", tin))),
    h("span", { class: "tin-verdict" }, verdict),
    ...lines.map((line) => h("span", {}, line)),
  );
  button.addEventListener("click", action(() => weigh(tin.tin, tin.test)));
  return button;
}

const waitMs = (tin, now) => Date.parse(tin.due) - Date.parse(now);

function dryingTile(tin, now) {
  const times = [t("oven.in", { time: dayAndTime(tin.since) }), t("oven.due", { time: dayAndTime(tin.due) })];
  const wait = waitMs(tin, now);
  return wait <= 0 ? tile(tin, "due", `✓ ${t("oven.due_now")}`, ...times) : tile(tin, "", t("oven.to_go", { time: duration(wait) }), ...times);
}

function driedTile(tin) {
  const verdicts = { true: `✓ ${t("oven.constant")}`, false: `▲ ${t("oven.not_constant")}`, null: t("oven.once") };
  const weights = `${tin.dry_weights_g.map((grams) => figure(grams, 2)).join(" → ")} g`;
  return tile(tin, tin.constant_mass === false ? "unsettled" : "", verdicts[tin.constant_mass], weights);
}

const inOrder = (a, b) => a.trial - b.trial || a.tin.localeCompare(b.tin, "en", { numeric: true });

function byTest(tins, draw) {
  return [...new Set(tins.map(({ test }) => test))].map((id) => {
    const own = tins.filter(({ test }) => test === id).sort(inOrder);
    const link = h("a", { href: testUrl(id) }, t("oven.sample", own[0]));
    return h(
      "section",
      { class: "card stack" },
      h("div", { class: "titled" }, h("h2", {}, link), h("span", { class: "muted" }, id), simulatedBadge(own[0].simulated)),
      h("div", { class: "tin-tiles" }, ...own.map(draw)),
    );
  });
}

async function openTests() {
  const { tests } = await get("/api/tests?status=running&status=paused&status=drying&limit=50");
  return Promise.all(tests.map(({ id }) => get(testApi(id))));
}

function onBench(test) {
  const onclick = () => intoOven(test).then(quietly(refresh));
  const text = t("oven.on_bench", { sample: test.sample, tins: test.tins_on_bench.join(", ") });
  return h("div", { class: "callout warning" }, h("p", {}, text), h("button", { type: "button", class: "button", onclick }, t("oven.put_in")));
}

/** Only of tests that are still open. A finished test's tins are washed and in use again. */
function driedTins(tests) {
  return tests.flatMap(({ id: test, sample, simulated, trials }) =>
    trials
      .filter((trial) => !trial.discarded)
      .flatMap(({ number, tins }) => tins.map((tin) => ({ ...tin, tin: tin.id, trial: number, test, sample, simulated })))
      .filter((tin) => tin.tin_dry_g !== null && !tin.left_out),
  );
}

/** Tiles that have not changed are left alone, lest one vanish under a finger. */
function show(holder, cards) {
  if (holder.textContent !== cards.map((card) => card.textContent).join("")) holder.replaceChildren(...cards);
}

async function refresh() {
  const [{ now, tins }, tests] = await Promise.all([get("/api/oven"), openTests()]);
  // A tin that now holds another test's soil cannot be weighed again for this one.
  const refilled = ({ tin, test, simulated }) =>
    tins.some((wet) => wet.tin === tin && wet.simulated === simulated && wet.test !== test) ||
    tests.some((other) => other.tins_on_bench.includes(tin) && other.simulated === simulated);
  [drying, dried] = [tins, driedTins(tests).filter((tin) => !refilled(tin))];
  const due = tins.filter((tin) => waitMs(tin, now) <= 0).length;
  byId("count").textContent = tins.length ? joined(counted("oven.count", tins.length), due ? t("oven.count.due", { count: due }) : t("oven.count.none_due")) : "";
  byId("cool").hidden = !tins.length && !dried.length;
  show(byId("on-bench"), tests.filter((test) => test.tins_on_bench.length).map(onBench));
  const empty = h("p", { class: "card empty" }, t("oven.empty"));
  show(byId("drying"), tins.length ? byTest(tins, (tin) => dryingTile(tin, now)) : [empty]);
  show(byId("dried"), byTest(dried, driedTile));
  byId("repeats").hidden = !dried.length;
}

byId("station-field").hidden = true;
whenChanged(
  ({ name }) => name,
  (stations) => {
    setOptions(byId("station"), [["", t("oven.station.own")], ...stations.map(({ name }) => [name, name])]);
    choose(byId("station"), new URLSearchParams(location.search).get("station") ?? recall("oven").station);
    byId("station-field").hidden = stations.length < 2;
  },
);
whenChanged((each) => [progressOf(each), progressOf({ test: each.errand }), each.test?.tins_on_bench], quietly(refresh));
setInterval(quietly(refresh), REFRESH_MS);
byId("scan").addEventListener("submit", action(scan));
byId("weigh").disabled = false;
offerKeys(byId("tin"), "name");
// A scanner types wherever the focus happens to be.
document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
  const elsewhere = !target.closest("input, select, textarea, dialog");
  if (elsewhere && /^\S$/.test(key) && !(ctrlKey || metaKey || altKey)) byId("tin").select();
});
byId("tin").focus();
