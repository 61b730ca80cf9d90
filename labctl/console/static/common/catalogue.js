// The chosen language.
import { get } from "./http.js";

// This one may be needed before the server has sent any.
let catalogue = { code: "en", messages: { "stop.failed": "STOP was not confirmed. Press the emergency stop on the machine." } };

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
