// A number or a tin's name, from the number pad on the screen, a keyboard or a scanner.
import { h } from "../common.js";
import { keypad } from "../common/keypad.js";
import { byId } from "./screen.js";

const entries = new WeakMap();

/** What is offered stands until the first key, which replaces it. */
export function makeEntry(label, offered, isName) {
  const input = h("input", {
    id: "entry",
    value: offered,
    inputmode: "none", // a phone's own keyboard would cover the pad
    autocomplete: "off",
    maxlength: 40,
    onfocus: () => input.select(),
    oninput: () => (entry.typed = true),
  });
  const entry = {
    input,
    isName,
    typed: false,
    field: h("label", { class: "field entry" }, label, input),
    type(key) {
      const text = entry.typed ? input.value : "";
      input.value = key === "Backspace" ? text.slice(0, -1) : text + key;
      entry.typed = true;
    },
    reset() {
      input.value = offered;
      entry.typed = false;
    },
    /** If this is refused it stays in view, and the next scan replaces it. */
    take() {
      entry.typed = false;
      if (document.activeElement === input) input.select();
      return input.value.trim();
    },
  };
  entries.set(input, entry);
  return entry;
}

export const entryPad = (kind) => keypad((key) => entries.get(byId("entry")).type(key), kind);
