// The pedal, the keyboard and the scanner, and the rule that only a deliberate press answers a step.
import { bench } from "./screen.js";

const QUIET_MS = 300;
const RAMMER_QUIET_MS = 700; // longer than a double tap, and than a keyboard's delay before it repeats
const SCAN_MS = 60; // a scanner's Enter follows its last digit sooner than a finger's can

let step = { quietMs: QUIET_MS };
let stirredAt = 0; // the last sign of a key or a finger, or the step's appearing
let fresh = false; // whether the press in hand came out of quiet
let timer = null;

/** `accept()` takes the step's default, and `entry` is where typing goes. Either may be missing. */
export function listen({ accept, entry, startsRammer, scanned = entry?.reset }) {
  step = { accept, entry, scanned, quietMs: startsRammer ? RAMMER_QUIET_MS : QUIET_MS };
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

function stir(at) {
  stirredAt = Math.max(stirredAt, at);
  delete bench.dataset.ready;
  clearTimeout(timer);
  timer = setTimeout(() => (bench.dataset.ready = ""), Math.ceil(stirredAt + step.quietMs - performance.now()));
}

function onKey(event) {
  const { key, target, repeat } = event;
  const gapMs = event.timeStamp - stirredAt;
  const pedal = key === "Enter" || key === " ";
  fresh = pedal && !repeat && gapMs >= step.quietMs;
  stir(event.timeStamp);
  if (key === "Enter" && repeat) event.preventDefault();
  if (bench.inert || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;

  const { entry, accept } = step;
  const inEntry = target === entry?.input;
  if (!inEntry && target.matches("input, select")) return;
  const spaceInName = key === " " && entry?.isName && entry.typed && (inEntry || !fresh);
  if (!pedal || spaceInName) {
    if (!entry || inEntry || !(key.length === 1 || key === "Backspace")) return;
    event.preventDefault();
    target.blur(); // the Enter that follows belongs to the entry
    entry.type(key);
  } else if (!target.matches("button, a")) {
    event.preventDefault();
    if (entry?.typed && !entry.isName && gapMs < SCAN_MS) step.scanned(); // a tin's label is not grams of water
    else if (fresh || (entry?.typed && !repeat)) accept?.();
  }
}

function onTouch(event) {
  fresh = event.timeStamp - stirredAt >= step.quietMs || Boolean(step.entry?.typed);
  stir(event.timeStamp);
}

addEventListener("keydown", onKey, true);
addEventListener("keyup", (event) => stir(event.timeStamp), true);
addEventListener("pointerdown", onTouch, true);

// A touched button must not keep the focus, or the pedal would press it again.
for (const name of ["click", "pointerup"]) {
  addEventListener(name, (event) => (name === "pointerup" || event.detail) && event.target.closest("button")?.blur(), true);
}
