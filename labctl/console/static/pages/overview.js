import { h, onStations } from "../common.js";
import { onPress, stopper } from "../common/stop.js";
import { benchUrl, byId, capital, joined, simulatedBadge, statusBadge } from "./parts/format.js";
import { isBusy } from "./parts/watch.js";

const DEVICES = { mould: "Mould balance", tins: "Tin balance", rammer: "Rammer" };
const AMISS = { no_signal: "No signal", overload: "Overloaded", off_zero: "Not at zero" };

function device([role, { state, text, trouble, interlock, fault }]) {
  const held = interlock && capital(interlock);
  const amiss = trouble?.replace(`${DEVICES[role]}: `, "") ?? AMISS[state] ?? (fault ? `Fault: ${fault}` : held);
  const reading = amiss ? `▲ ${amiss}` : `✓ ${text ?? capital(state)}`;
  return h("div", {}, h("dt", {}, DEVICES[role]), h("dd", { class: amiss ? "amiss" : null }, reading));
}

function whereItStands({ sample, step, trials, apparatus }) {
  const blows = step.name === "compact" && trials.at(-1).layers[step.layer - 1]?.blows;
  return joined(
    `Sample ${sample}`,
    step.trial && `trial ${step.trial}`,
    step.layer && `layer ${step.layer} of ${apparatus.layers}`,
    blows && `blow ${blows} of ${apparatus.blows}`,
  );
}

function stateOf(station) {
  const { name, simulated, test, alarm, warning, notice, devices } = station;
  const step = isBusy(station) && test.step;
  return [
    h("div", { class: "titled" }, h("h2", {}, name), step ? statusBadge("running") : h("span", { class: "badge" }, "Free"), simulatedBadge(simulated)),
    alarm && h("p", { class: "callout problem" }, `✕ ${alarm}`),
    h("p", { class: "station-step" }, step ? step.text : station.weighing_only ? "Ready for dry tins" : "Ready for a test"),
    test && h("p", { class: "muted" }, step ? whereItStands(test) : `Last: sample ${test.sample}, ${test.status}`),
    ...[warning, step && notice].filter(Boolean).map((text) => h("p", { class: "callout warning" }, `▲ ${text}`)),
    h("dl", { class: "station-devices" }, Object.entries(devices).map(device)),
  ].filter(Boolean);
}

/** The buttons are made once: a STOP that was redrawn with every reading could miss a touch. */
function makeCard({ name, weighing_only }) {
  const state = h("div", { class: "stack" });
  const said = h("p", { role: "alert", hidden: true });
  const say = (kind, textContent) => Object.assign(said, { className: `callout ${kind}`, textContent, hidden: false });
  let stepId;

  const stop = stopper(() => [name], (error, snapshots) => {
    if (error) return say("problem", `Not stopped. Use the machine's emergency stop. ${error.message}`);
    stepId = snapshots[0].test?.step?.id;
    say("", "STOP was sent.");
  });

  const [page, label] = weighing_only ? ["/oven", "Oven"] : ["/new", "New test"];
  const start = h("a", { class: "button primary", href: `${page}?${new URLSearchParams({ station: name })}` }, label);
  const stopButton = h("button", { type: "button", class: "stop", "aria-label": `STOP ${name}` }, "STOP");
  onPress(stopButton, stop);
  const actions = h("div", { class: "actions" }, h("a", { class: "button", href: benchUrl(name) }, "Bench"), start, stopButton);
  const element = h("section", { class: "card station-card", "aria-label": name }, state, said, actions);

  function update(station) {
    state.replaceChildren(...stateOf(station));
    start.hidden = isBusy(station);
    if (!said.classList.contains("problem") && station.test?.step?.id !== stepId) said.hidden = true;
  }
  return { element, update };
}

const cards = new Map();

onStations((stations) => {
  for (const [name, { element }] of cards) element.hidden = !stations.some((station) => station.name === name);
  for (const station of stations) {
    if (!cards.has(station.name)) {
      cards.set(station.name, makeCard(station));
      byId("stations").append(cards.get(station.name).element);
    }
    cards.get(station.name).update(station);
  }
});
