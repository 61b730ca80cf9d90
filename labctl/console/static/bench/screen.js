// What the parts of the bench screen share.
import { h, post, t, told } from "../common.js";
import { language } from "../common/words.js";

export const byId = (id) => document.getElementById(id);
export const bench = byId("bench");
export const station = document.body.dataset.station;
export const stationPath = `/api/stations/${encodeURIComponent(station)}`;
export const testPath = (test) => `/api/tests/${encodeURIComponent(test.id)}`;
export const translated = (messages) => messages.map(({ key, values }) => t(key, values)).join(" ");

export const here = `?station=${encodeURIComponent(station)}`;

/** The snapshot, with `test` as the one on the screen: another test's, while its dry tin has the pans. */
export function inView(snapshot) {
  const isErrand = Boolean(snapshot.errand?.step);
  return { ...snapshot, isErrand, onBench: snapshot.test, test: isErrand ? snapshot.errand : snapshot.test };
}

/** What the screen asks: two steps may be asked as one. */
export const asked = (test) => test?.step?.then ?? test?.step;
export const keptTrials = (test) => test.trials.filter((trial) => !trial.discarded);
export const tinsOf = (test) => keptTrials(test).flatMap((trial) => trial.tins.filter((tin) => !tin.left_out));
export const waitingPortions = (test) => test.portions.filter((portion) => portion.trial === null);
/** Trials are numbered on past any that were discarded. */
export const trialsExpected = (test) => test.trials.length + Math.max(test.least_trials - keptTrials(test).length, 0);

export const button = (label, onclick, kind = "", attrs = {}) =>
  h("button", { type: "button", class: `button ${kind}`, onclick, ...attrs }, label);

const drawn = new WeakMap();

/** Rebuilds an element only if its `facts` have changed, so that no button is replaced under a finger. */
export function draw(id, facts, build) {
  const key = JSON.stringify([language(), facts]);
  if (drawn.get(byId(id)) === key) return false;
  drawn.set(byId(id), key);
  byId(id).replaceChildren(...h("div", {}, build()).childNodes);
  return true;
}

const unanswered = new Set();
let notice = null;

/** A refusal that is also the station's notice is shown once: as the notice, which is translated. */
export function noticed(text) {
  notice = text && told(text);
  if (byId("refusal").textContent === notice) byId("refusal").textContent = "";
}

export function refuse({ message }) {
  byId("refusal").textContent = message === notice ? "" : message;
  fit();
}

/**
 * One command for each step. Its effect comes back in the stream; a refusal is shown.
 * The next step can show before the last reply is in, and a scan made then must not be lost.
 */
export async function send(path, body) {
  const subject = body?.step ?? path;
  if (unanswered.has(subject)) return;
  unanswered.add(subject);
  bench.ariaBusy = "true";
  byId("refusal").textContent = "";
  try {
    await post(path, body);
  } catch (refusal) {
    refuse(refusal);
  }
  unanswered.delete(subject);
  bench.ariaBusy = String(unanswered.size > 0);
  fit();
}

/** The instruction takes the largest type at which all of its card is in view. */
export function fit() {
  const card = byId("task");
  card.classList.remove("crowded");
  for (let percent = 100; percent >= 45; percent -= 5) {
    card.style.setProperty("--fit", percent / 100);
    if (card.scrollHeight <= card.clientHeight) return;
  }
  card.classList.add("crowded"); // the notices scroll, so that the buttons stay in view
}

new ResizeObserver(fit).observe(byId("task"));

/** A figure keeps its unit beside it. */
export const unbroken = (text) => text.replace(/(\d) (?=(g|mm|h)\b|%)/g, "$1\u00a0").replace(" ...", "\u00a0...");
