import { get, h, post } from "../common.js";
import { benchUrl, byId, joined, stationApi } from "./parts/format.js";
import { action, choose, quietly, setOptions, showProblem, valuesOf } from "./parts/forms.js";
import { recall, remember } from "./parts/memory.js";
import { isBusy, whenChanged } from "./parts/watch.js";

// A rule of thumb, and only for a hint: the plastic limit alone does not classify a soil.
const VERY_PLASTIC_PCT = 25;
const CURING_H = 16;
const OF_ONE_SAMPLE = ["sample", "received"];

const form = byId("plan");
const controls = [...form.querySelectorAll(".field [name]")];
let methods = [];
let stations = [];

const isFilled = (control) => (control.options ? control.selectedIndex > 0 : control.value !== "");
const station = () => stations.find(({ name }) => name === byId("station").value);
// A simulated soil's figures must never be offered for a real one.
const memoryKey = () => (station().simulated ? "plan.simulated" : "plan");

function showBusy() {
  const { name, test, overdue } = station();
  Object.assign(byId("overdue"), { textContent: overdue.join(" "), hidden: !overdue.length });
  const busy = isBusy(station());
  byId("busy").hidden = !busy;
  byId("start").disabled = busy;
  if (!busy) return;
  const other = stations.some((each) => !isBusy(each)) ? ", or choose another station" : "";
  byId("busy").replaceChildren(
    h("p", {}, `Station ${name} is busy with sample ${test.sample}. Finish or pause that test first${other}.`),
    h("a", { class: "button", href: benchUrl(name) }, "Go to that test"),
  );
}

function showStations(now) {
  stations = now.every((each) => each.weighing_only) ? now : now.filter((each) => !each.weighing_only);
  setOptions(byId("station"), stations.map((each) => [each.name, joined(each.name, isBusy(each) && "busy")]));
  byId("station-field").hidden = stations.length < 2;
}

/** What is folded away still goes on the record, so each fold says what it holds. */
function summarise() {
  for (const fold of form.querySelectorAll("details")) {
    const filled = controls.filter((control) => fold.contains(control) && isFilled(control));
    const told = filled.map((control) => {
      const [, label, unit = ""] = control.labels[0].textContent.match(/^(.*?)(?:,( [%gh]))?$/);
      return `${label}: ${control.selectedOptions?.[0].text ?? control.value}${unit}`;
    });
    fold.querySelector("small").textContent = joined(...told);
  }
}

function refresh() {
  const method = methods.find(({ id }) => id === byId("method").value);
  byId("method-hint").textContent = `${method.layers} layers of ${method.blows} blows, ${Math.round(method.volume_cm3)} cm³ mould`;
  byId("samples").options[0].disabled = !method.single_sample;
  if (!method.single_sample) byId("samples").value = "separate";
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
  setOptions(byId("mould"), [["", "The usual one for the method"], ...listed]);
  const soil = simulator ? await get(`${stationApi(name)}/simulator`) : null;
  if (name !== station().name) return;
  if (soil || filledFrom !== memoryKey()) {
    filledFrom = memoryKey();
    const values = { method: "is2720-7", ...recall(filledFrom), ...(method && { method }), ...soil?.plan };
    for (const control of controls.filter((each) => !edited.has(each.name) && !OF_ONE_SAMPLE.includes(each.name))) {
      if (control.name in values || !control.options) choose(control, String(values[control.name] ?? ""));
    }
  }
  byId("source").textContent = `Everything below is optional.${soil ? " The soil's figures are the simulator's." : ""}`;
  refresh();
}

async function start() {
  const plan = valuesOf(form);
  const test = await post("/api/tests", { ...plan, constant_mass: plan.constant_mass === "true" });
  remember(memoryKey(), Object.fromEntries(Object.entries(plan).filter(([key]) => !OF_ONE_SAMPLE.includes(key))));
  remember("station", { name: test.station });
  location.assign(benchUrl(test.station));
}

let asked = 0;

/** Settings may rename a station, or change its moulds, while a sample is being entered. */
async function follow() {
  const mine = ++asked;
  const now = await get("/api/stations");
  if (mine !== asked || !now.length) return;
  showStations(now);
  await takeStation();
}

async function open() {
  const [offered, found] = await Promise.all([get("/api/methods"), get("/api/stations")]);
  methods = offered;
  setOptions(byId("method"), methods.map(({ id, title }) => [id, title]));
  showStations(found);
  const named = new URLSearchParams(location.search).get("station");
  for (const name of [stations.find((each) => !isBusy(each))?.name, recall("station").name, named]) {
    choose(byId("station"), name);
  }
  await takeStation();
  form.addEventListener("input", refresh);
  byId("station").addEventListener("change", () => takeStation().catch(showProblem));
  whenChanged((each) => [each.name, isBusy(each) && each.test.id, each.moulds, each.overdue], quietly(follow));
}

form.addEventListener("input", ({ target }) => edited.add(target.name));
form.addEventListener("submit", action(start));
byId("cure").addEventListener("click", () => {
  byId("curing_h").value = CURING_H;
  byId("curing_h").dispatchEvent(new Event("input", { bubbles: true }));
});
if (document.activeElement === document.body) byId("sample").focus();
open().catch(showProblem);
