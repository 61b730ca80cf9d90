// The controls that answer a step.
import { h, t } from "../common.js";
import { makeEntry } from "./entry.js";
import { deliberately, listen } from "./keys.js";
import { button, send, testPath, unbroken } from "./screen.js";

export function stepControls(test) {
  const { step } = test;
  const answer = (value) => send(`${testPath(test)}/answer`, { step: step.id, value });
  if (step.taken === "by_eye") return keypad(test, answer);
  if (step.name === "weigh_dry_tin") return dryTins(test, answer);
  if (step.automatic) {
    listen({});
    return step.may_answer && answerButton(t("answer.end_layer"), () => answer(true));
  }
  if (step.choices || step.default === true) {
    const choices = step.choices ?? [true];
    const buttons = choices.map((value) => answerButton(label(test, value), () => answer(value), value === step.default));
    if (step.messages.some(({ key }) => key === "check.by_eye")) return [typedAgain(test, answer), buttons];
    listen({ accept: () => answer(step.default), startsRammer: ["fill_layer", "recover"].includes(step.name) });
    return buttons;
  }
  const isName = typeof step.default === "string";
  const entry = makeEntry(t(`entry.${step.name}`), step.default, isName);
  const accept = () => answer(isName ? entry.take() : numberIn(entry.take()));
  listen({ accept, entry });
  return [entry.field, answerButton(t(`answer.${step.name}`), accept, true)];
}

/** The default is the one that the pedal gives. */
export function answerButton(text, action, isDefault = false) {
  const pedal = isDefault && h("kbd", { "aria-hidden": "true" }, "↵");
  return button([text, pedal], deliberately(action), isDefault ? "answer primary" : "answer");
}

function label({ step, apparatus, last_weight }, value) {
  if (value === "retry" && last_weight?.taken === "by_eye") return t("tool.retype");
  const typed = step.messages.find(({ key }) => key === "check.by_eye");
  if (typed && value === "accept") return unbroken(t("answer.check.accept.grams", { later_g: typed.values.grams }));
  const later = step.messages.find(({ key }) => key.startsWith("check.later"));
  if (later && value !== "retry") return unbroken(t(`answer.check.${value}.grams`, later.values));
  if (value !== true && value.startsWith("mould_")) return t("answer.check.mould", { mould: value.slice(6) });
  if (value !== true) return t(`answer.${step.name}.${value}`);
  const byHand = step.name === "fill_layer" && apparatus.rammer !== "standard";
  return t(`answer.${step.name}${byHand ? ".by_hand" : ""}`);
}

// Anything else goes as it is, for the server to say what is wrong with it.
const numberIn = (text) => (/^\d+(\.\d*)?$/.test(text) ? Number(text) : text);

function dryTins(test, answer) {
  const entry = makeEntry(t("entry.weigh_dry_tin"), "", true);
  const accept = () => entry.typed && answer(entry.take());
  listen({ accept, entry });
  return [entry.field, otherTins(test, answer)];
}

const sendWeight = (test, entry) => send(`${testPath(test)}/type-weight`, { step: test.step.id, grams: entry.take() });

// Whoever has a keyboard answers a question by typing the right weight. That Enter must not accept the wrong one.
function typedAgain(test, answer) {
  const entry = makeEntry(t("entry.weight"), "", false);
  entry.input.placeholder = " "; // it is hidden while it is empty
  const accept = () => {
    if (entry.input.value) sendWeight(test, entry);
    else answer(test.step.default);
    entry.reset();
  };
  listen({ accept, entry });
  return entry.field;
}

function keypad(test, answer) {
  const { step } = test;
  const isDry = step.name === "weigh_dry_tin";
  const entry = makeEntry(t("entry.weight"), "", false);
  entry.input.inputMode = "none"; // a phone's own keyboard would cover the pad
  const accept = () => entry.typed && sendWeight(test, entry);
  // A quick typist is as fast as a scanner, so only the label of one of the test's tins counts as a scan.
  const scanned = () => {
    const tin = tinsOf(test).find(({ id }) => id === entry.input.value.trim().toUpperCase());
    if (!tin) return accept();
    entry.reset();
    if (isDry) answer(tin.id);
  };
  listen({ accept, entry, scanned });
  return [isDry && otherTins(test, answer), entry.field, answerButton(t("answer.weight"), accept, true)];
}

const tinsOf = (test) => test.trials.filter((trial) => !trial.discarded).flatMap((trial) => trial.tins);

function otherTins(test, answer) {
  const others = tinsOf(test).filter((tin) => tin.tin_dry_g === null && tin.id !== test.step.tin);
  // Beside a number pad, a bare number would look like one of its keys.
  const named = (tin) => (test.step.taken === "by_eye" ? t("tin", { tin }) : tin);
  const choose = ({ id }) => button(named(id), deliberately(() => answer(id)), "", { "aria-label": t("tin", { tin: id }) });
  return h("div", { class: "tins" }, others.map(choose));
}
