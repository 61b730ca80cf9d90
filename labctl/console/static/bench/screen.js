// What the parts of the bench screen share.
import { h, post, t } from "../common.js";
import { language } from "../common/words.js";

export const byId = (id) => document.getElementById(id);
export const bench = byId("bench");
export const station = document.body.dataset.station;
export const stationPath = `/api/stations/${encodeURIComponent(station)}`;
export const testPath = (test) => `/api/tests/${encodeURIComponent(test.id)}`;
export const translated = (messages) => messages.map(({ key, values }) => t(key, values)).join(" ");

export const button = (label, onclick, kind = "", attrs = {}) =>
  h("button", { type: "button", class: `button ${kind}`, onclick, ...attrs }, label);

const drawn = new Map();

/** Rebuilds an element only if its `facts` have changed, so that no button is replaced under a finger. */
export function draw(id, facts, build) {
  const key = JSON.stringify([language(), facts]);
  if (drawn.get(id) === key) return false;
  drawn.set(id, key);
  byId(id).replaceChildren(...h("div", {}, build()).childNodes);
  return true;
}

const unanswered = new Set();
let notice = null;

/** A refusal that is also the station's notice is shown once: as the notice, which is translated. */
export function noticed(text) {
  notice = text;
  if (byId("refusal").textContent === notice) byId("refusal").textContent = "";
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
    byId("refusal").textContent = refusal.message;
    noticed(notice);
  }
  unanswered.delete(subject);
  bench.ariaBusy = String(unanswered.size > 0);
  fit();
}

/** The instruction takes the largest type at which all of its card is in view. */
export function fit() {
  const card = byId("task");
  card.classList.remove("crowded");
  for (let percent = 100; percent >= 55; percent -= 5) {
    card.style.setProperty("--fit", percent / 100);
    if (card.scrollHeight <= card.clientHeight) return;
  }
  card.classList.add("crowded"); // the notices scroll, so that the buttons stay in view
}

new ResizeObserver(fit).observe(byId("task"));

/** A figure keeps its unit beside it. */
export const unbroken = (text) => text.replace(/(\d) (?=(g|mm|h)\b|%)/g, "$1\u00a0");
