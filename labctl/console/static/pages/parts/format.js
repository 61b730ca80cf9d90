// Figures, times and addresses, written the same way on every page.
import { h } from "../../common.js";

export const byId = (id) => document.getElementById(id);
export const benchUrl = (station) => `/bench/${encodeURIComponent(station)}`;
export const testUrl = (id) => `/tests/${encodeURIComponent(id)}`;
export const testApi = (id) => `/api${testUrl(id)}`;
export const stationApi = (name) => `/api/stations/${encodeURIComponent(name)}`;

export const figure = (value, places) => (value == null ? "–" : value.toFixed(places));
export const unit = (text) => text.replace("3", "³");
export const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
export const joined = (...parts) => parts.filter(Boolean).join(" · ");
export const capital = (text) => text[0].toUpperCase() + text.slice(1).replace(/[-_]/g, " ");

const DAY = { day: "numeric", month: "short" };
const TIME = { hour: "2-digit", minute: "2-digit" };
export const when = (iso) => new Date(iso).toLocaleString("en-GB", { ...DAY, year: "numeric", ...TIME });
export const dayAndTime = (iso) => new Date(iso).toLocaleString("en-GB", { ...DAY, ...TIME });

export function duration(ms) {
  const minutes = Math.max(Math.ceil(ms / 60000), 0);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  return [hours > 0 && `${hours} h`, (rest > 0 || !hours) && `${rest} min`].filter(Boolean).join(" ");
}

export const statusBadge = (status) => h("span", { class: `badge status-${status}` }, capital(status));
export const simulatedBadge = (simulated) => (simulated ? h("span", { class: "badge" }, "Simulated") : "");
