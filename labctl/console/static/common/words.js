// The chosen language. Its catalogue is loaded before any page's script runs.
import { get } from "./http.js";

let catalogue = { code: "en", messages: {} };

export const language = () => catalogue.code;

export function t(key, values = {}) {
  return (catalogue.messages[key] ?? key).replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);
}

export async function speak(code) {
  catalogue = await get(`/api/languages/${encodeURIComponent(code)}`);
  localStorage.setItem("language", code);
  for (const element of document.querySelectorAll("[data-t]")) {
    element.textContent = t(element.dataset.t);
    element.lang = code;
  }
}

// A laboratory's own file may have been removed or spoilt since it was chosen.
await speak(localStorage.getItem("language") ?? "en")
  .catch(() => speak("en"))
  .catch(() => {});
