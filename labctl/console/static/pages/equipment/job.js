// The running job is drawn from the station's latest snapshot alone, so a reload returns to the same place.
import { ask, h, post, t, told } from "../../common.js";
import { sound } from "../../common/sounds.js";
import { byId, stationApi } from "../parts/format.js";
import { isPrompting, prompt, showScreen } from "./screen.js";

const BALANCE_DOWN = "The balance was not answering."; // for the record
let before = null;

export const translated = (messages) => messages.map(({ key, values }) => t(key, values)).join(" ");

export function drawJob(station) {
  const { job, notice, devices } = station;
  const { step } = job;
  signal(station);
  if (isPrompting(step.id)) return;
  const send = (command, body) => post(`/api/jobs/${encodeURIComponent(job.id)}/${command}`, body);
  const answer = (value) => send("answer", { step: step.id, value });
  const typeWeight = (grams, reason) => send("type-weight", { step: step.id, grams, reason });
  const isDown = step.pan?.state === "no_signal";
  const namesAnother = step.name === "weigh_tin" && !step.choices;
  const asking = (text, label, submit, isName) => () => prompt({ text, label: t(label), isName, submit, over: step.id });

  const choices = (step.choices ?? []).map((value) => [t(`equipment.answer.${value}`), () => answer(value), value === step.default ? "primary" : ""]);
  const tools = [
    job.can_take_back && [t("equipment.back"), () => send("take-back", { step: step.id })],
    namesAnother && [t("equipment.another_tin"), asking(t("job.name_tin"), "equipment.tin_number", answer, true)],
    step.balance && choices.pop(), // to skip a tin
    isDown && [t("equipment.type"), asking(translated(step.messages), "equipment.grams", (grams) => typeWeight(grams, BALANCE_DOWN))],
    step.pan?.can_zero && !isDown && [t("equipment.zero"), () => post(`${stationApi(station.name)}/zero`, { balance: step.balance })],
    job.can_pause && [t("equipment.pause"), () => send("pause")],
    finishing(job, () => send("finish", { step: step.id })),
  ];
  const errors = [notice, devices[step.balance]?.trouble].filter(Boolean).map((text) => ["error", told(text)]);
  const news = job.outcome.filter(({ key }) => step.name === "clear_pan" || (step.name === "name_tin" && key === "job.done.agrees"));
  showScreen({
    id: step.id,
    name: step.name,
    text: translated(step.messages),
    notices: [...errors, ...news.map((each) => [each.key === "job.done.failed" ? "error" : "said", translated([each])])],
    entry: entryFor(step, answer, typeWeight, namesAnother),
    choices,
    tools: tools.filter(Boolean),
    last: job.last_weight && [t(`equipment.weighed.${job.last_weight.step}`, { tin: job.last_weight.tin ?? "?" }), job.last_weight.text],
    figure: step.pan && step.taken !== "by_eye" ? [[step.balance, step.pan], () => readout(step)] : null,
  });
}

function entryFor(step, answer, typeWeight, namesAnother) {
  if (step.taken === "by_eye") return { label: t("equipment.grams"), submit: typeWeight, scanned: namesAnother ? answer : null };
  if (step.messages.some(({ key }) => key === "check.by_eye")) return { label: t("equipment.grams"), submit: typeWeight, isAside: true };
  if (step.name === "temperature") return { label: t("equipment.celsius"), submit: answer };
  const isAsked = ["name_tin", "read_tin"].includes(step.name);
  return (isAsked || namesAnother) && { label: t("equipment.tin_number"), isName: true, submit: answer, isAside: !isAsked };
}

/** It asks first if weights would be lost. */
function finishing({ task, step, would_lose }, finish) {
  const label = t(task === "tins" || step.name === "clear_pan" ? "equipment.finish" : "equipment.give_up");
  return [label, would_lose ? () => ask({ title: label, text: t("equipment.would_lose", { count: would_lose }), confirm: label, submit: finish, careful: true }) : finish];
}

function readout({ balance, pan }) {
  return [
    h("h2", {}, t(`device.${balance}`)),
    h("div", { class: `readout ${pan.steady ? "steady" : ""}`, id: "weight" }, pan.state === "print" ? "PRINT" : (pan.text ?? "– – –")),
    h("p", {}, t(`pan.${pan.state}`)),
  ];
}

/** For an operator whose eyes are on the balance. */
function signal(now) {
  const [was, is] = [before?.job.id === now.job.id ? before : now, now];
  before = now;
  const needsEyes = was.job.step.id !== is.job.step.id && ["check", "out_of_step", "read_tin"].includes(is.job.step.name);
  const isTrouble = needsEyes || (is.notice && is.notice !== was.notice);
  if (!isTrouble && is.job.weighings <= was.job.weighings) return;
  sound(isTrouble ? "trouble" : "captured");
  byId("job-task").animate([{ backgroundColor: isTrouble ? "#fff0c7" : "#6fe39a", offset: 0 }], { duration: 700 });
}
