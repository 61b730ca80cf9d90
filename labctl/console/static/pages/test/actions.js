// What can be done with a test. An action is offered in the statuses that it lists, `when` that holds.
import { ask, h, post, t } from "../../common.js";
import { benchUrl, testApi } from "../parts/format.js";
import { action } from "../parts/forms.js";
import { amend, approve, leaveOut, leaveTinOut, putTinBack, reject, tinsOf } from "./signing.js";

const toBench = (test) => location.assign(benchUrl(test.station));
const resume = async (test, body) => toBench(await post(`${testApi(test.id)}/resume`, body));

const reopen = (test, station) =>
  ask({
    title: t("act.reopen.title"),
    text: t("act.reopen.text"),
    confirm: t("act.reopen"),
    submit: () => resume(test, { station, reopen: true }),
  });

const settle = (test, station) =>
  ask({
    title: t("act.settle.title", { water_pct: test.result.repeat_at_pct }),
    text: t("act.settle.text"),
    confirm: t("act.settle.confirm"),
    async submit() {
      const reopened = await post(`${testApi(test.id)}/resume`, { station, reopen: true });
      const { step } = reopened;
      if (step?.name === "next_trial") await post(`${testApi(test.id)}/answer`, { step: step.id, value: "continue" });
      toBench(reopened);
    },
  });

const weighAgain = (test, station) =>
  ask({
    title: t("act.weigh_again.title"),
    text: t("act.weigh_again.text"),
    fields: [{ name: "tin", label: t("sheet.tin"), pad: "name" }],
    confirm: t("act.weigh_again.confirm"),
    submit: async ({ tin }) => toBench(await post("/api/oven/weigh", { tin, station, test: test.id })),
  });

const abandon = (test) =>
  ask({
    title: t(test.revision > 1 ? "act.abandon_changes.title" : "act.abandon.title", test),
    text: test.revision > 1 ? t("act.abandon_changes.text") : `${t(test.loss.key, test.loss.values)} ${t("act.abandon.text")}`,
    fields: [{ name: "reason", label: t("sign.reason"), maxlength: 1000 }],
    confirm: test.revision > 1 ? t("act.abandon_changes.confirm") : t("act.abandon.confirm"),
    careful: true,
    submit: (values) => post(`${testApi(test.id)}/abandon`, values),
  });

const AT_REST = ["paused", "drying", "complete", "approved"];
const hasTwins = ({ trials }) => trials.some(({ discarded, tins }) => !discarded && tins.filter((tin) => !tin.left_out).length > 1);

const ACTIONS = [
  { label: "act.bench", kind: "primary", statuses: ["running"], run: toBench },
  { label: "act.resume", kind: "primary", statuses: ["paused"], atStation: true, run: (test, station) => resume(test, { station }) },
  { label: "act.weigh_dry", kind: "primary", statuses: ["drying"], atStation: true, run: (test, station) => resume(test, { station }) },
  { label: "act.add_trial", statuses: ["drying"], atStation: true, run: (test, station) => resume(test, { station, add_trial: true }) },
  { label: "act.settle", statuses: ["complete"], when: ({ result }) => result.repeat_at_pct !== null, atStation: true, run: settle },
  { label: "act.leave_out", statuses: ["complete"], when: ({ result }) => result.suspect?.tin === null, run: leaveOut },
  { label: "act.approve", kind: "primary", statuses: ["complete"], run: approve },
  { label: "act.reject", statuses: ["complete", "approved"], run: reject },
  { label: "act.amend", statuses: AT_REST, run: amend },
  { label: "act.tin_out", statuses: AT_REST, when: hasTwins, run: leaveTinOut },
  { label: "act.tin_back", statuses: AT_REST, when: (test) => tinsOf(test, true).length > 0, run: putTinBack },
  { label: "act.weigh_again", statuses: ["complete"], atStation: true, run: weighAgain },
  { label: "act.reopen", statuses: ["complete", "approved"], atStation: true, run: reopen },
  { label: "act.abandon", kind: "danger", statuses: ["running", "paused", "drying"], run: abandon },
];

export function actionsFor(test, stations, done) {
  const offered = ACTIONS.filter(({ statuses, when = () => true }) => statuses.includes(test.status) && when(test));
  const fitting = stations.filter(({ simulated }) => simulated === test.simulated);
  const options = fitting.map(({ name }) => h("option", { value: name, selected: name === test.station }, name));
  const choice = h("select", { "aria-label": t("act.station") }, options);
  const buttons = offered.map(({ label, kind = "", run }) => {
    const onclick = action(async () => {
      const isCancelled = (await run(test, choice.value || undefined)) === null;
      if (!isCancelled) await done();
    });
    return h("button", { type: "button", class: `button ${kind}`, onclick }, t(label));
  });
  return fitting.length > 1 && offered.some(({ atStation }) => atStation) ? [choice, ...buttons] : buttons;
}
