import { get, h, post, t, told } from "../common.js";
import { scannedLabel } from "../common/scanner.js";
import { benchUrl, byId, joined, stationApi } from "./parts/format.js";
import { action, choose, quietly, setOptions, showProblem, valuesOf } from "./parts/forms.js";
import { offerKeys } from "./parts/keyed.js";
import { recall, remember } from "./parts/memory.js";
import { isBusy, whenChanged } from "./parts/watch.js";

// A rule of thumb, and only for a hint: the plastic limit alone does not classify a soil.
const VERY_PLASTIC_PCT = 25;
const CURING_H = 16;
const USUAL_METHOD = "is2720-8";
const [PORTIONS, USUAL_PORTIONS] = [[3, 4, 5, 6, 7, 8], 5];
// Only what stays the same from one soil to the next.
const REMEMBERED = ["operator", "project", "contract", "customer", "method", "mould", "tins_per_trial", "constant_mass"];

const form = byId("plan");
const controls = [...form.querySelectorAll(".field [name]")];
let methods = [];
let stations = [];

const isFilled = (control) => (control.options ? control.selectedIndex > 0 : control.value !== "");
const station = () => stations.find(({ name }) => name === byId("station").value);
const remembered = (plan) => Object.fromEntries(Object.entries(plan).filter(([key]) => REMEMBERED.includes(key)));
// What was typed to try labctl out must never be offered for a real test.
const memoryKey = () => (station().simulated ? "plan.simulated" : "plan");

function showBusy() {
  const { name, test, job, overdue, checks_due } = station();
  const equipment = `/equipment?station=${encodeURIComponent(name)}`;
  Object.assign(byId("overdue"), { textContent: overdue.map(told).join(" "), hidden: !overdue.length });
  callout("checks", !job?.step && checks_due.map(({ key, values }) => t(key, values)).join(" "), equipment, "tool.check");
  const other = stations.some((each) => !isBusy(each)) ? ` ${t("new.busy.other")}` : "";
  if (job?.step) callout("busy", t("equipment.job_running"), equipment, "rest.job.open");
  else callout("busy", isBusy(station()) && t("new.busy", { station: name, sample: test.sample }) + other, benchUrl(name), "new.busy.open");
  byId("start").disabled = !byId("busy").hidden;
}

function callout(id, text, href, key) {
  byId(id).hidden = !text;
  byId(id).replaceChildren(h("p", {}, text || ""), h("a", { class: "button", href }, t(key)));
}

function showStations(now) {
  stations = now.every((each) => each.weighing_only) ? now : now.filter((each) => !each.weighing_only);
  setOptions(byId("station"), stations.map((each) => [each.name, joined(each.name, isBusy(each) && t("new.station.busy"))]));
  byId("station-field").hidden = stations.length < 2;
}

/** What is folded away still goes on the record, so each fold says what it holds. */
function summarise() {
  for (const fold of form.querySelectorAll("details")) {
    const filled = controls.filter((control) => fold.contains(control) && isFilled(control));
    const lines = filled.map((control) => {
      const [, label, unit = ""] = control.labels[0].textContent.match(/^(.*?)(?:,( [^,G]+))?$/);
      return `${label}: ${control.selectedOptions?.[0].text ?? control.value}${unit}`;
    });
    fold.querySelector("small").textContent = joined(...lines);
  }
}

/** Soil that must cure is mixed ahead, or each trial would cost a night. The operator's own choice stands. */
function showPortions({ single_sample }) {
  const [samples, ahead] = [byId("samples"), byId("mix_ahead")];
  const cures = parseFloat(byId("curing_h").value.replace(",", ".")) > 0;
  if (!single_sample || !edited.has("samples")) samples.value = !single_sample || cures || (edited.has("mix_ahead") && ahead.value) ? "separate" : "single";
  if (samples.value === "single") ahead.value = "";
  else if (!edited.has("mix_ahead")) ahead.value = cures ? USUAL_PORTIONS : "";
  byId("mix_ahead-field").hidden = samples.value === "single";
  Object.assign(byId("ahead"), { textContent: t("new.ahead", { count: ahead.value }), hidden: !(cures && ahead.value) });
}

function refresh() {
  const method = methods.find(({ id }) => id === byId("method").value);
  byId("method-hint").textContent = t("new.method.is", { ...method, volume: Math.round(method.volume_cm3) });
  byId("samples").options[0].disabled = !method.single_sample;
  showPortions(method);
  const plastic = parseFloat(byId("plastic_limit_pct").value) >= VERY_PLASTIC_PCT;
  byId("curing").hidden = !plastic || byId("curing_h").value !== "";
  summarise();
  showBusy();
}

let filledFrom;
// On a slow panel the typing can begin before this script does.
const edited = new Set(["station", ...controls.filter(isFilled).map(({ name }) => name)]);

async function takeStation() {
  const { name, moulds, simulator, method } = station();
  const listed = moulds.filter(({ id }) => id).map(({ id, volume_cm3 }) => [id, `${id}, ${volume_cm3} cm³`]);
  setOptions(byId("mould"), [["", t("new.mould.usual")], ...listed]);
  const soil = simulator ? await get(`${stationApi(name)}/simulator`) : null;
  if (name !== station().name) return;
  if (soil || filledFrom !== memoryKey()) {
    filledFrom = memoryKey();
    const values = { method: USUAL_METHOD, ...remembered(recall(filledFrom)), ...(method && { method }), ...soil?.plan };
    for (const control of controls.filter((each) => !edited.has(each.name))) {
      if (control.name in values || !control.options) choose(control, String(values[control.name] ?? ""));
    }
  }
  byId("source").textContent = soil ? `${t("new.optional")} ${t("new.simulated")}` : t("new.optional");
  refresh();
}

async function start() {
  const plan = valuesOf(form);
  const test = await post("/api/tests", { ...plan, constant_mass: plan.constant_mass === "true" });
  remember(memoryKey(), remembered(plan));
  remember("station", { name: test.station });
  location.assign(benchUrl(test.station));
}

let asked = 0;

/** Settings may rename a station, or change its moulds, while a sample is being entered. */
async function follow() {
  const mine = ++asked;
  const now = await get("/api/stations");
  if (mine !== asked || !now.length) return;
  showMethods();
  showStations(now);
  await takeStation();
}

const showMethods = () => setOptions(byId("method"), methods.map(({ id, title }) => [id, told(title)]));

async function open() {
  const [offered, found] = await Promise.all([get("/api/methods"), get("/api/stations")]);
  methods = offered;
  showMethods();
  showStations(found);
  const named = new URLSearchParams(location.search).get("station");
  for (const name of [stations.find((each) => !isBusy(each))?.name, recall("station").name, named]) {
    choose(byId("station"), name);
  }
  await takeStation();
  form.addEventListener("input", refresh);
  byId("station").addEventListener("change", () => takeStation().catch(showProblem));
  whenChanged((each) => [each.name, isBusy(each) && each.test.id, each.moulds, each.overdue, each.checks_due, Boolean(each.job?.step)], quietly(follow));
}

form.addEventListener("input", ({ target }) => edited.add(target.name));
byId("mix_ahead").append(...PORTIONS.map((count) => h("option", { value: count, "data-t": "new.mix_ahead.count", "data-count": count }, t("new.mix_ahead.count", { count }))));
for (const input of controls.filter(({ type }) => type === "text")) offerKeys(input, input.inputMode === "decimal" ? "number" : "text");
// After Back, the form would still hold the last soil.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
form.addEventListener("submit", action(start));
// A bag's label names the sample. Its Enter must not start the test before the rest is given.
form.addEventListener("keydown", (event) => event.key === "Enter" && scannedLabel(event.target.value) && event.preventDefault());
byId("cure").addEventListener("click", () => {
  byId("curing_h").value = CURING_H;
  byId("curing_h").dispatchEvent(new Event("input", { bubbles: true }));
});
if (document.activeElement === document.body) byId("sample").focus();
open().catch(showProblem);
