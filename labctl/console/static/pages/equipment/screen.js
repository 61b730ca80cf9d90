// One instruction that fills the window, answered by touch, a keyboard, a pedal or a scanner.
import { h, t } from "../../common.js";
import { keypad } from "../../common/keypad.js";
import { scannedLabel } from "../../common/scanner.js";
import { announce } from "../../common/stations.js";
import { language } from "../../common/words.js";
import { byId } from "../parts/format.js";

const QUIET_MS = 300; // a second press that follows sooner was meant for the step before

const drawn = new Map();
let shown = null;
let quieting = null;
let prompting = null;
let isSending = false;

export const button = (label, onclick, kind = "") => h("button", { type: "button", class: `button ${kind}`, onclick }, label);

/** Rebuilds an element only if its `facts` have changed, so that no button is replaced under a finger. */
export function draw(id, facts, build) {
  const key = JSON.stringify([language(), facts]);
  if (drawn.get(id) === key) return false;
  drawn.set(id, key);
  byId(id).replaceChildren(...h("div", {}, build()).childNodes);
  return true;
}

/**
 * `id` changes whenever what has been typed no longer applies. `entry` is {label, isName, submit, isAside, scanned};
 * one that is aside shows only once it is typed in. A label is never taken for a number: `scanned` may take it.
 * A choice or a tool is [label, action, kind].
 * `figure` is [its facts, its builder], and is otherwise the entry's keypad.
 */
export function showScreen(screen) {
  const { id, name, text, notices = [], entry, choices = [], tools = [], last, figure } = screen;
  if (shown?.id !== id) {
    stir();
    byId("job-refusal").textContent = "";
  }
  shown = screen;
  byId("job").hidden = false;
  byId("job").dataset.step = name;
  if (notices.some(([, words]) => words === byId("job-refusal").textContent)) byId("job-refusal").textContent = "";
  const pressed = ([label, action, kind]) => button(label, () => isDeliberate() && attempt(action), kind);
  const changes = [
    draw("job-text", text, () => text.replace(/(\d) (?=g\b|cm³|°C|%)/g, "$1\u00a0")),
    draw("job-notices", notices, () => notices.map(([kind, words]) => h("p", { class: kind }, words))),
    draw("job-controls", [id, entry?.label], () => [entry && field(entry), choices.map(pressed)]),
  ];
  if (figure) draw("job-figure", ...figure);
  else draw("job-figure", [id, Boolean(entry)], () => entry && !entry.isAside && keypad(type, entry.isName ? "name" : "number"));
  draw("job-tools", [id, last, tools.map(([label]) => label)], () => [
    h("p", { id: "job-last" }, last && [h("span", {}, last[0]), h("strong", {}, last[1])]),
    tools.map(pressed),
  ]);
  if (changes.includes(true)) fit();
}

export function hideScreen() {
  shown = prompting = null;
  byId("job").hidden = true;
}

/** Asks for one thing that the server has no step for. It is given up when the step `over` is. */
export function prompt({ text, label, isName, submit, over = null }) {
  const mine = (prompting = { over });
  const close = () => {
    if (prompting === mine) prompting = null;
    announce();
  };
  const entry = { label, isName, submit: async (value) => (await submit(value), close()) };
  showScreen({ id: `${text} ${performance.now()}`, name: "prompt", text, entry, tools: [[t("dialog.cancel"), close]] });
}

export function isPrompting(step) {
  if (prompting?.over !== step) prompting = null;
  return prompting !== null;
}

function field({ label, isAside }) {
  const input = h("input", { id: "job-entry", inputmode: "none", autocomplete: "off", maxlength: 200 });
  const parts = [h("label", { class: "field" }, label, input), button(t("equipment.enter"), enter, "primary")];
  for (const part of parts) part.hidden = Boolean(isAside);
  return parts;
}

function type(key) {
  const input = byId("job-entry");
  const text = "refused" in input.dataset ? "" : input.value;
  delete input.dataset.refused;
  input.value = key === "Backspace" ? text.slice(0, -1) : text + key;
  // What is typed takes the place of the choices, so that neither is taken for the other.
  if (shown.entry.isAside) [...byId("job-controls").children].forEach((part, index) => (part.hidden = index < 2 === !input.value));
}

/** What is refused stays in view, and the next key or scan replaces it. */
function enter() {
  const input = byId("job-entry");
  if (!input.value.trim() || "refused" in input.dataset) return;
  input.dataset.refused = "";
  attempt(() => shown.entry.submit(input.value.trim()));
}

function takeLabel(label) {
  byId("job-entry").value = "";
  type("");
  attempt(() => shown.entry.scanned?.(label) ?? Promise.reject(new Error(t("entry.scanned", { label }))));
}

async function attempt(action) {
  const id = shown.id;
  if (isSending === id) return;
  isSending = id;
  byId("job-refusal").textContent = "";
  try {
    await action();
  } catch (refusal) {
    if (!shown?.notices?.some(([, words]) => words === refusal.message)) byId("job-refusal").textContent = refusal.message;
    if (refusal.status !== 422) delete byId("job-entry")?.dataset.refused; // it may do at another try
  }
  if (isSending === id) isSending = false;
  fit();
}

function stir() {
  delete byId("job").dataset.ready;
  clearTimeout(quieting);
  quieting = setTimeout(() => (byId("job").dataset.ready = ""), QUIET_MS);
}

function isDeliberate() {
  const isReady = "ready" in byId("job").dataset;
  stir();
  return isReady;
}

/** The instruction takes the largest type at which all of its card is in view. */
function fit() {
  const card = byId("job-task");
  for (let percent = 100; percent >= 45; percent -= 5) {
    card.style.setProperty("--fit", percent / 100);
    if (card.scrollHeight <= card.clientHeight) return;
  }
}

new ResizeObserver(fit).observe(byId("job-task"));

addEventListener("keydown", (event) => {
  const { key, target, repeat } = event;
  const isElsewhere = document.querySelector("dialog[open]") || target.matches("select") || byId("job").inert;
  if (!shown || isElsewhere || event.ctrlKey || event.metaKey || event.altKey) return;
  const isTyped = shown.entry && byId("job-entry").value && !("refused" in byId("job-entry").dataset);
  if (key === "Enter" || (key === " " && !(isTyped && shown.entry.isName))) {
    if (target.matches("button, a")) return;
    event.preventDefault();
    const usual = !byId("job-entry")?.value && shown.choices?.find(([, , kind]) => kind === "primary");
    const label = isTyped && !shown.entry.isName && scannedLabel(byId("job-entry").value);
    if (label) takeLabel(label);
    else if (isTyped) enter();
    else if (usual && isDeliberate() && !repeat) attempt(usual[1]);
  } else if (key.length === 1 || key === "Backspace") {
    stir(); // a scanner's Enter is no pedal
    if (!shown.entry) return;
    event.preventDefault();
    target.blur();
    type(key);
  }
}, true);

// A touched button must not keep the focus, or the pedal would press it again.
byId("job").addEventListener("click", (event) => event.detail && event.target.closest("button")?.blur());
