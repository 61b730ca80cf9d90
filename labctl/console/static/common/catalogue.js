// The chosen language.
import { translator } from "./sentences.js";

// These may be needed before the server has sent any.
const FIRST = {
  "stop.failed": "STOP was not confirmed. Press the emergency stop on the machine.",
  "stop.confirmed": "STOP was confirmed.",
};
let catalogue = { code: "en", messages: FIRST };
let translate = translator({});
const listeners = [];

export const language = () => catalogue.code;

/** What the server said in English, in the chosen language. Never give it a person's own text. */
export const told = (text) => translate(text);

/** Calls back whenever the language has changed. */
export const onLanguage = (callback) => listeners.push(callback);

/** A value named `why` or `cause` is the server's English. */
export function t(key, values = {}) {
  const value = (name) => (name === "why" || name === "cause" ? told(values[name]) : values[name]);
  return (catalogue.messages[key] ?? key).replace(/\{(\w+)\}/g, (whole, name) => value(name) ?? whole);
}

export function adopt(chosen) {
  catalogue = chosen;
  translate = translator(chosen.sentences);
  document.documentElement.lang = chosen.code;
  const title = chosen.messages[`title.${document.body.className.match(/page-(\w+)/)?.[1]}`];
  if (title) document.title = `${title} · labctl`;
  const marked = (name) => document.querySelectorAll(`[data-${name}]`);
  for (const element of marked("t")) element.textContent = t(element.dataset.t, element.dataset);
  for (const element of marked("t-label")) element.ariaLabel = t(element.dataset.tLabel);
  for (const element of marked("told")) element.textContent = told(element.dataset.told);
  for (const listener of listeners) listener();
}
