// The pedal, the keyboard and the scanner, and the rule that only a deliberate press answers a step.
import { scannedLabel } from "../common/scanner.js";
import { bench } from "./screen.js";

const QUIET_MS = 300;
const RAMMER_QUIET_MS = 700; // longer than a double tap, and than a keyboard's delay before it repeats
const WORK_MS = 2000; // no layer is rammed, and no portion mixed, as soon as this
const SCAN_MS = 60; // a scanner's Enter follows its last digit sooner than a finger's can

let step = { quietMs: QUIET_MS, doneAt: 0 };
let label = ""; // what has been typed at a step that has no entry
let stirredAt = 0; // the last sign of a key or a finger, or the step's appearing
let fresh = false; // whether the press in hand came out of quiet
let timer = null;

/**
 * `accept()` takes the step's default, `entry` is where typing goes, and `scanned(text, isCertain)` takes a tin's label.
 * A `weighty` answer waits for a longer quiet. One that `takesWork` looks like the last, and so waits longer still.
 */
export function listen({ accept, entry, scanned, weighty, takesWork }) {
  const quietMs = weighty || takesWork ? RAMMER_QUIET_MS : QUIET_MS;
  step = { accept, entry, scanned, quietMs, doneAt: takesWork ? performance.now() + WORK_MS : 0 };
  bench.classList.toggle("takes-work", Boolean(takesWork));
  restartQuiet();
}

export function restartQuiet() {
  fresh = false;
  stir(performance.now());
}

/** For the buttons that answer: a press that began too soon, or on the step before, does nothing. */
export const deliberately = (action) => (event) => {
  const assisted = event.detail === 0 && "ready" in bench.dataset; // a screen reader clicks without pressing
  if (fresh || assisted) action();
  restartQuiet();
};

const readyAt = () => Math.max(stirredAt + step.quietMs, step.doneAt);

function stir(at) {
  stirredAt = Math.max(stirredAt, at);
  delete bench.dataset.ready;
  clearTimeout(timer);
  timer = setTimeout(() => (bench.dataset.ready = ""), Math.ceil(readyAt() - performance.now()));
}

function onKey(event) {
  const { key, target, repeat } = event;
  const gapMs = event.timeStamp - stirredAt;
  const pedal = key === "Enter" || key === " ";
  fresh = pedal && !repeat && event.timeStamp >= readyAt();
  stir(event.timeStamp);
  if (key === "Enter" && repeat) event.preventDefault();
  if (bench.inert || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;

  const { entry, accept } = step;
  const inEntry = target === entry?.input;
  if (!inEntry && target.matches("input, select")) return;
  if (gapMs >= QUIET_MS) label = "";
  const spaceInName = key === " " && (entry ? entry.isName && entry.typed && (inEntry || !fresh) : label);
  if (!pedal || spaceInName) {
    if (inEntry || !(key.length === 1 || key === "Backspace")) return;
    event.preventDefault();
    target.blur(); // the Enter that follows belongs to what was typed
    if (entry) entry.type(key);
    else label += key;
  } else if (!target.matches("button, a")) {
    event.preventDefault();
    const text = entry ? entry.typed && !entry.isName && entry.input.value : label;
    label = "";
    const certain = text && scannedLabel(text);
    if (certain) step.scanned?.(certain, true); // a tin's label is not grams
    else if (text && gapMs < SCAN_MS) step.scanned?.(text.trim().toUpperCase(), false);
    else if (fresh || (entry?.typed && !repeat)) accept?.();
  }
}

function onTouch(event) {
  fresh = event.timeStamp >= readyAt() || Boolean(step.entry?.typed);
  stir(event.timeStamp);
}

addEventListener("keydown", onKey, true);
addEventListener("keyup", (event) => stir(event.timeStamp), true);
addEventListener("pointerdown", onTouch, true);

// A touched button must not keep the focus, or the pedal would press it again.
for (const name of ["click", "pointerup"]) {
  addEventListener(name, (event) => (name === "pointerup" || event.detail) && event.target.closest("button")?.blur(), true);
}
