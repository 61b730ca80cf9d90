import { h, onStations, t, told } from "../common.js";
import { onPress, stopper } from "../common/stop.js";
import { benchUrl, byId, joined, simulatedBadge, statusBadge } from "./parts/format.js";
import { isBusy } from "./parts/watch.js";

const AMISS = ["no_signal", "overload", "off_zero"];

/** A machine may report a fault that has no name here. */
function stateName(state) {
  const key = `overview.state.${state}`;
  return t(key) === key ? t("overview.fault", { fault: state }) : t(key);
}

function device([role, { state, text, trouble, interlock, fault }]) {
  const wrong = AMISS.includes(state) ? state : (fault ?? interlock);
  const amiss = trouble ? told(trouble) : wrong && stateName(wrong);
  const reading = amiss ? `▲ ${amiss}` : `✓ ${text ?? stateName(state)}`;
  return h("div", {}, h("dt", {}, t(`overview.${role}`)), h("dd", { class: amiss ? "amiss" : null }, reading));
}

function whereItStands({ sample, step, trials, apparatus }) {
  const blows = step.name === "compact" && trials.at(-1).layers[step.layer - 1]?.blows;
  return joined(
    t("test.sample", { sample }),
    step.trial && t("overview.trial", step),
    step.layer && t("overview.layer", { layer: step.layer, layers: apparatus.layers }),
    blows && t("overview.blow", { blow: blows, blows: apparatus.blows }),
  );
}

const instruction = ({ messages }) => messages.map(({ key, values }) => t(key, values)).join(" ");

function readiness({ devices, weighing_only }) {
  if (Object.values(devices).some(({ trouble }) => trouble)) return t("overview.not_ready");
  return t(weighing_only ? "overview.ready.weighing" : "overview.ready");
}

function stateOf(station) {
  const { name, simulated, job, alarm, warning, notice, devices, checks_due } = station;
  const test = station.errand?.step ? station.errand : station.test;
  const step = job?.step ?? test?.step;
  return [
    h("div", { class: "titled" }, h("h2", {}, name), step ? statusBadge("running") : h("span", { class: "badge" }, t("overview.free")), simulatedBadge(simulated)),
    alarm && h("p", { class: "callout problem" }, `✕ ${told(alarm)}`),
    h("p", { class: "station-step" }, step ? instruction(step) : readiness(station)),
    test && h("p", { class: "muted" }, test.step ? whereItStands(test) : t("overview.last", { sample: test.sample, status: t(`badge.${test.status}`).toLowerCase() })),
    ...[warning, step && notice].filter(Boolean).map((text) => h("p", { class: "callout warning" }, `▲ ${told(text)}`)),
    ...checks_due.map(({ key, values }) => h("p", { class: "callout warning" }, `▲ ${t(key, values)}`)),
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
    if (error) return say("problem", t("overview.not_stopped", { why: error.message }));
    stepId = snapshots[0].test?.step?.id;
    say("", t("overview.stopped"));
  });

  const [page, label] = weighing_only ? ["/oven", "nav.oven"] : ["/new", "nav.new"];
  const start = h("a", { class: "button primary", href: `${page}?${new URLSearchParams({ station: name })}`, "data-t": label }, t(label));
  const stopButton = h("button", { type: "button", class: "stop", "data-t": "stop" }, t("stop"));
  onPress(stopButton, stop);
  const actions = h("div", { class: "actions" }, h("a", { class: "button", href: benchUrl(name), "data-t": "nav.bench" }, t("nav.bench")), start, stopButton);
  const element = h("section", { class: "card station-card", "aria-label": name }, state, said, actions);

  function update(station) {
    state.replaceChildren(...stateOf(station));
    stopButton.ariaLabel = `${t("stop")} ${name}`;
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
