// What can be done with a test. An action is offered in the statuses that it lists, `when` that holds.
import { ask, h, post } from "../../common.js";
import { benchUrl, testApi } from "../parts/format.js";
import { action } from "../parts/forms.js";
import { amend, approve, leaveOut, reject } from "./signing.js";

const toBench = (test) => location.assign(benchUrl(test.station));
const resume = async (test, body) => toBench(await post(`${testApi(test.id)}/resume`, body));

const reopen = (test, station) =>
  ask({
    title: "Reopen this test?",
    text: "It has no result until it is finished again. Every reading is kept. If it was approved, this begins a new revision.",
    confirm: "Reopen",
    submit: () => resume(test, { station, reopen: true }),
  });

const settle = (test, station) =>
  ask({
    title: `Add a trial at about ${test.result.repeat_at_pct} % water?`,
    text: "This reopens the test. Mix in the water that the bench gives: its percentage is by the water added, and may differ from the oven's.",
    confirm: "Add the trial",
    async submit() {
      const reopened = await post(`${testApi(test.id)}/resume`, { station, reopen: true });
      const { step } = reopened;
      if (step?.name === "next_trial") await post(`${testApi(test.id)}/answer`, { step: step.id, value: "continue" });
      toBench(reopened);
    },
  });

const weighAgain = (test, station) =>
  ask({
    title: "Weigh a dry tin again",
    text: "This reopens the test, to check constant mass. The earlier weight stays on the record.",
    fields: [{ name: "tin", label: "Tin number" }],
    confirm: "Weigh",
    submit: async ({ tin }) => toBench(await post("/api/oven/weigh", { tin, station, test: test.id })),
  });

const abandon = (test) =>
  ask({
    title: `Abandon ${test.revision > 1 ? "the changes to " : ""}the test of sample ${test.sample}?`,
    text: test.revision > 1 ? "It goes back to what it was before it was reopened." : "Its readings stay on the record, but it can never be taken up again.",
    fields: [{ name: "reason", label: "Reason", maxlength: 1000 }],
    confirm: test.revision > 1 ? "Abandon changes" : "Abandon test",
    submit: (values) => post(`${testApi(test.id)}/abandon`, values),
  });

const ACTIONS = [
  { label: "Go to the bench", kind: "primary", statuses: ["running"], run: toBench },
  { label: "Resume", kind: "primary", statuses: ["paused"], atStation: true, run: (test, station) => resume(test, { station }) },
  { label: "Weigh the dry tins", kind: "primary", statuses: ["drying"], atStation: true, run: (test, station) => resume(test, { station }) },
  { label: "Add a trial to settle the doubt", statuses: ["complete"], when: ({ result }) => result.repeat_at_pct !== null, atStation: true, run: settle },
  { label: "Leave the suspect trial out", statuses: ["complete"], when: ({ result }) => result.suspect?.tin === null, run: leaveOut },
  { label: "Approve", kind: "primary", statuses: ["complete"], run: approve },
  { label: "Reject", statuses: ["complete", "approved"], run: reject },
  { label: "Amend", statuses: ["paused", "drying", "complete", "approved"], run: amend },
  { label: "Weigh a tin again", statuses: ["complete"], atStation: true, run: weighAgain },
  { label: "Reopen", statuses: ["complete", "approved"], atStation: true, run: reopen },
  { label: "Abandon", kind: "danger", statuses: ["running", "paused", "drying"], run: abandon },
];

export function actionsFor(test, stations, done) {
  const offered = ACTIONS.filter(({ statuses, when = () => true }) => statuses.includes(test.status) && when(test));
  const fitting = stations.filter(({ simulated }) => simulated === test.simulated);
  const options = fitting.map(({ name }) => h("option", { value: name, selected: name === test.station }, name));
  const choice = h("select", { "aria-label": "Station" }, options);
  const buttons = offered.map(({ label, kind = "", run }) => {
    const onclick = action(async () => {
      await run(test, choice.value || undefined);
      await done();
    });
    return h("button", { type: "button", class: `button ${kind}`, onclick }, label);
  });
  return fitting.length > 1 && offered.some(({ atStation }) => atStation) ? [choice, ...buttons] : buttons;
}
