// The controls that answer a step.
import { ask, h, t } from "../common.js";
import { correctTin } from "./corrections.js";
import { makeEntry } from "./entry.js";
import { deliberately, listen } from "./keys.js";
import { answerer } from "./losses.js";
import { curing, isInOven, weighDry } from "./oven.js";
import { asked, button, refuse, send, station, testPath, tinsOf, unbroken, waitingPortions } from "./screen.js";

export function stepControls({ test, isErrand }) {
  const step = asked(test);
  const give = answerer(test);
  const answer = (value) => (test.step.then ? give(test.step.default, value) : give(value));
  const finish = test.step.losses?.finish && !step.choices?.includes("finish") && answerButton(t("answer.next_trial.finish"), () => give("finish"), "lesser");
  const own = (name) => !isErrand && step.name === "weigh_dry_tin" && tinsOf(test).some(({ id }) => id === name);
  const scanned = (name) => name !== step.tin && (own(name) ? answer(name) : weighDry(name));
  const others = step.name === "weigh_dry_tin" && !isErrand && !step.aside && otherTins(test, answer);
  if (step.taken === "by_eye") return [others, typedWeight(test, scanned)];
  if (step.name === "weigh_dry_tin") return [typedTin(scanned), others];
  if (step.name === "name_tin") return typedAnswer(step, answer);
  if (["add_water", "mix_portion"].includes(step.name)) {
    const enough = step.name === "mix_portion" && waitingPortions(test).length > 0;
    return [typedAnswer(step, answer, scanned), enough ? answerButton(t("answer.mix_portion.enough"), () => answer("enough"), "lesser") : finish];
  }
  if (step.automatic) {
    listen({ scanned });
    if (step.tin) return answerButton(t("answer.other_number", { tin: step.tin }), () => correctTin(test, step.trial, step.tin), "quiet");
    return step.may_answer && answerButton(t("answer.end_layer"), () => answer(true));
  }
  const buttons = [choiceButtons(test, step, answer), finish, step.name === "oven" && addTrialButton(test)];
  if (step.messages.some(({ key }) => key === "check.by_eye")) return [typedAgain(test, answer), buttons];
  const weighty = ["fill_layer", "compact", "recover", "trim", "take_portion"].includes(step.name);
  listen({ accept: () => answer(step.default), scanned, weighty, takesWork: step.name === "compact" });
  return buttons;
}

/** The primary one is the one that the pedal gives. */
export function answerButton(text, action, kind = "") {
  const pedal = kind === "primary" && h("kbd", { "aria-hidden": "true" }, "↵");
  return button([text, pedal], deliberately(action), `answer ${kind}`);
}

export const addTrial = (test) => send(`${testPath(test)}/resume`, { station, add_trial: true });
export const addTrialButton = (test) => answerButton(t("tool.add_trial"), () => addTrial(test));

/** Portions and moulds may be many, so all but the default go in a menu. */
function choiceButtons(test, step, answer) {
  const isListed = (value) => value !== step.default && (step.name === "take_portion" || String(value).startsWith("mould_"));
  const all = step.choices ?? [true];
  const listed = all.filter(isListed).length > 1 ? all.filter(isListed) : [];
  const title = t(step.name === "check" ? "answer.other_mould" : "answer.other_portion");
  const menu = () => ask({ title, choices: listed.map((value) => ({ label: label(test, step, value, true), action: () => answer(value) })) });
  const own = (value) => answerButton(label(test, step, value), () => answer(value), value === step.default ? "primary" : "");
  return [all.filter((value) => !listed.includes(value)).map(own), listed.length > 0 && answerButton(unbroken(title), menu)];
}

function label({ apparatus, last_weight, portions }, step, value, atLength) {
  if (value === "retry" && (last_weight?.taken === "by_eye" || last_weight?.step === "add_water")) return t("tool.retype");
  const typed = step.messages.find(({ key }) => key === "check.by_eye" || key === "check.water");
  if (typed && value === "accept") return unbroken(t("answer.check.accept.grams", { later_g: typed.values.grams }));
  const later = step.messages.find(({ key }) => key.startsWith("check.later"));
  if (later && value !== "retry") return unbroken(t(`answer.check.${value}.grams`, later.values));
  const portion = step.name === "take_portion" && portions.find(({ label }) => label === value);
  if (portion && atLength) return `${t("portion", { portion: value })} · ${portion.water_pct.toFixed(1)} % · ${curing(portion)}`;
  if (portion) return t("answer.take_portion", { portion: value });
  if (value !== true && value.startsWith("mould_")) return t("answer.check.mould", { mould: value.slice(6) });
  if (value !== true) return t(`answer.${step.name}.${value}`);
  const byHand = step.name === "fill_layer" && apparatus.rammer !== "standard";
  return t(`answer.${step.name}${byHand ? ".by_hand" : ""}`);
}

// Anything else goes as it is, for the server to say what is wrong with it.
const numberIn = (text) => (/^\d+(\.\d*)?$/.test(text) ? Number(text) : text);

/** A tin's number, or grams of water. */
function typedAnswer(step, answer, scanned) {
  const isName = step.name === "name_tin";
  const name = isName ? "name_tin" : "add_water";
  const entry = makeEntry(t(`entry.${name}`), step.default, isName);
  const accept = () => answer(isName ? entry.take() : numberIn(entry.take()));
  const onScan = (text) => {
    entry.reset();
    scanned(text);
  };
  listen({ accept, entry, scanned: onScan, weighty: !isName, takesWork: step.name === "mix_portion" });
  return [entry.field, answerButton(t(`answer.${name}`), accept, "primary")];
}

/** For whoever has a keyboard. It is out of sight until a key is pressed. */
function spareEntry(label, isName) {
  const entry = makeEntry(label, "", isName);
  entry.input.placeholder = " ";
  return entry;
}

function typedTin(choose) {
  const entry = spareEntry(t("entry.weigh_dry_tin"), true);
  const accept = () => {
    if (entry.input.value.trim()) choose(entry.take().toUpperCase());
    entry.reset();
  };
  listen({ accept, entry });
  return entry.field;
}

const sendWeight = (test, entry) => send(`${testPath(test)}/type-weight`, { step: test.step.id, grams: entry.take() });

// A question is answered by typing the right weight. That Enter must not accept the wrong one.
function typedAgain(test, answer) {
  const entry = spareEntry(t("entry.weight"), false);
  const accept = () => {
    if (entry.input.value) sendWeight(test, entry);
    else answer(test.step.default);
    entry.reset();
  };
  listen({ accept, entry, scanned: entry.reset });
  return entry.field;
}

function typedWeight(test, scanned) {
  const entry = makeEntry(t("entry.weight"), "", false);
  const accept = () => entry.typed && sendWeight(test, entry);
  // A typist's Enter can be as quick as a scanner's. Then only the label of a tin that is in use counts as a scan.
  const onScan = (text, isCertain) => {
    const isOwn = tinsOf(test).some(({ id }) => id === text);
    // A mould balance that types its weight sends whole grams, and no point to tell them from a label.
    const isMould = test.step.balance === "mould" && text === entry.input.value && /^\d{4,5}$/.test(text);
    if ((!isCertain || isMould) && !isOwn && !isInOven(text)) return accept();
    entry.reset();
    if (isInOven(text) || test.step.name === "weigh_dry_tin") scanned(text);
    else if (text !== test.step.tin) refuse({ message: t("entry.scanned", { label: text }) });
  };
  listen({ accept, entry, scanned: onScan });
  return [entry.field, answerButton(t("answer.weight"), accept, "primary")];
}

/** The next few. The rest are under Dry tin. */
function otherTins(test, answer) {
  const byEye = test.step.taken === "by_eye";
  const wentIn = ({ id }) => test.oven_times.some(({ tin }) => tin === id);
  const others = tinsOf(test).filter((tin) => wentIn(tin) && tin.tin_dry_g === null && tin.id !== test.step.tin);
  // Beside a number pad, a bare number would look like one of its keys.
  const choose = ({ id }) => button(byEye ? t("tin", { tin: id }) : id, deliberately(() => answer(id)), "", { "aria-label": t("tin", { tin: id }) });
  return h("div", { class: "tins" }, others.slice(0, byEye ? 4 : 12).map(choose));
}
