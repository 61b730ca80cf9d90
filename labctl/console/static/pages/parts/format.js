// Figures, times and addresses, written the same way on every page.
import { h, t } from "../../common.js";
import { language } from "../../common/words.js";

export const byId = (id) => document.getElementById(id);
export const benchUrl = (station) => `/bench/${encodeURIComponent(station)}`;
export const testUrl = (id) => `/tests/${encodeURIComponent(id)}`;
export const testApi = (id) => `/api${testUrl(id)}`;
export const stationApi = (name) => `/api/stations/${encodeURIComponent(name)}`;

export const figure = (value, places) => (value == null ? "–" : value.toFixed(places));
export const unit = (text) => text.replace("3", "³");
export const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
/** The message `key`, or `key.one`, with its {count}. */
export const counted = (key, count) => t(count === 1 ? `${key}.one` : key, { count });
export const joined = (...parts) => parts.filter(Boolean).join(" · ");
export const capital = (text) => text[0].toUpperCase() + text.slice(1).replace(/[-_]/g, " ");

const DAY = { day: "numeric", month: "short" };
const TIME = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };

function dated(iso, parts) {
  try {
    return new Date(iso).toLocaleString([language().replace(/^en$/, "en-GB"), "en-GB"], { ...parts, numberingSystem: "latn" });
  } catch {
    return new Date(iso).toLocaleString("en-GB", parts); // a laboratory's code for its language may be no locale
  }
}

export const when = (iso) => dated(iso, { ...DAY, year: "numeric", ...TIME });
export const dayAndTime = (iso) => dated(iso, { ...DAY, ...TIME });

export function duration(ms) {
  const minutes = Math.max(Math.ceil(ms / 60000), 0);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && t("time.hours", { hours }), (rest > 0 || !hours) && t("time.minutes", { minutes: rest })].filter(Boolean).join(" ");
}

export const statusBadge = (status) => h("span", { class: `badge status-${status}` }, t(`badge.${status}`));
export const simulatedBadge = (simulated) => (simulated ? h("span", { class: "badge" }, t("badge.simulated")) : "");
