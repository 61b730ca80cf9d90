import { get, h, post } from "../common.js";
import { benchUrl, byId, count, dayAndTime, duration, figure, joined, simulatedBadge, testApi, testUrl } from "./parts/format.js";
import { action, choose, quietly, refusal, setOptions, valuesOf } from "./parts/forms.js";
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
  const { tin } = valuesOf(byId("scan"));
  byId("tin").select(); // so that the next scan replaces a number that was refused
  const named = (each) => each.tin === tin;
  if (!drying.some(named)) await refresh();
  const repeats = drying.some(named) ? [] : dried.filter(named);
  if (repeats.length > 1) throw refusal(`Tin ${tin} is in more than one test. Touch the right one below.`, "tin");
  await weigh(tin, repeats[0]?.test);
}

function tile(tin, kind, verdict, ...lines) {
  const button = h(
    "button",
    { type: "button", class: `tin-tile ${kind}` },
    h("span", { class: "tin-name" }, h("strong", {}, `Tin ${tin.tin}`), " ", h("span", {}, `Trial ${tin.trial}`)),
    h("span", { class: "tin-verdict" }, verdict),
    ...lines.map((line) => h("span", {}, line)),
  );
  button.addEventListener("click", action(() => weigh(tin.tin, tin.test)));
  return button;
}

const waitMs = (tin, now) => Date.parse(tin.due) - Date.parse(now);

function dryingTile(tin, now) {
  const times = [`In ${dayAndTime(tin.since)}`, `Due ${dayAndTime(tin.due)}`];
  const wait = waitMs(tin, now);
  return wait <= 0 ? tile(tin, "due", "✓ Due now", ...times) : tile(tin, "", `${duration(wait)} to go`, ...times);
}

function driedTile(tin) {
  const verdicts = { true: "✓ Constant", false: "▲ Not yet constant", null: "Weighed once" };
  const weights = `${tin.dry_weights_g.map((grams) => figure(grams, 2)).join(" → ")} g`;
  return tile(tin, tin.constant_mass === false ? "unsettled" : "", verdicts[tin.constant_mass], weights);
}

const inOrder = (a, b) => a.trial - b.trial || a.tin.localeCompare(b.tin, "en", { numeric: true });

function byTest(tins, draw) {
  return [...new Set(tins.map(({ test }) => test))].map((id) => {
    const own = tins.filter(({ test }) => test === id).sort(inOrder);
    const link = h("a", { href: testUrl(id) }, `Sample ${own[0].sample}`);
    return h(
      "section",
      { class: "card stack" },
      h("div", { class: "titled" }, h("h2", {}, link), h("span", { class: "muted" }, id), simulatedBadge(own[0].simulated)),
      h("div", { class: "tin-tiles" }, ...own.map(draw)),
    );
  });
}

/** The dry tins of tests that are still open. A finished test's tins are washed and in use again. */
async function driedTins() {
  const { tests } = await get("/api/tests?status=running&status=paused&status=drying&limit=50");
  const whole = await Promise.all(tests.map(({ id }) => get(testApi(id))));
  return whole.flatMap(({ id: test, sample, simulated, trials }) =>
    trials
      .filter((trial) => !trial.discarded)
      .flatMap(({ number, tins }) => tins.map((tin) => ({ ...tin, tin: tin.id, trial: number, test, sample, simulated })))
      .filter((tin) => tin.tin_dry_g !== null),
  );
}

/** Tiles that have not changed are left alone, lest one vanish under a finger. */
function show(holder, cards) {
  if (holder.textContent !== cards.map((card) => card.textContent).join("")) holder.replaceChildren(...cards);
}

async function refresh() {
  const [{ now, tins }, weighed] = await Promise.all([get("/api/oven"), driedTins()]);
  // A tin that now holds another test's soil cannot be weighed again for this one.
  const refilled = ({ tin, test, simulated }) =>
    tins.some((wet) => wet.tin === tin && wet.simulated === simulated && wet.test !== test);
  [drying, dried] = [tins, weighed.filter((tin) => !refilled(tin))];
  const due = tins.filter((tin) => waitMs(tin, now) <= 0).length;
  byId("count").textContent = tins.length ? joined(`${count(tins.length, "tin")} drying`, `${due || "none"} due`) : "";
  const empty = h("p", { class: "card empty" }, "No tins are drying. A tin is listed here once its wet soil is weighed.");
  show(byId("drying"), tins.length ? byTest(tins, (tin) => dryingTile(tin, now)) : [empty]);
  show(byId("dried"), byTest(dried, driedTile));
  byId("repeats").hidden = !dried.length;
}

byId("station-field").hidden = true;
whenChanged(
  ({ name }) => name,
  (stations) => {
    setOptions(byId("station"), [["", "The test's own station"], ...stations.map(({ name }) => [name, name])]);
    choose(byId("station"), new URLSearchParams(location.search).get("station") ?? recall("oven").station);
    byId("station-field").hidden = stations.length < 2;
  },
);
whenChanged(progressOf, quietly(refresh));
setInterval(quietly(refresh), REFRESH_MS);
byId("scan").addEventListener("submit", action(scan));
byId("weigh").disabled = false;
// A scanner types wherever the focus happens to be.
document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey, altKey }) => {
  const elsewhere = !target.closest("input, select, textarea, dialog");
  if (elsewhere && /^\S$/.test(key) && !(ctrlKey || metaKey || altKey)) byId("tin").select();
});
byId("tin").focus();
