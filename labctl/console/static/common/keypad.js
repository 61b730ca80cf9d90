// Keys on the screen, for a panel that has no keyboard.
import { h } from "./dom.js";
import { t } from "./words.js";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Types at the caret, or over what is selected, as a keyboard does. */
export function typeInto(input, key) {
  const [start, end] = [input.selectionStart, input.selectionEnd];
  if (key === "Backspace") input.setRangeText("", start === end ? Math.max(start - 1, 0) : start, end, "end");
  else if (input.maxLength < 0 || input.value.length - (end - start) < input.maxLength) input.setRangeText(key, start, end, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Keys that type into a text input, or into whatever `input(key)` does. They fill the box that they are put in.
 * `kind` is "number", "name" (digits, with letters one touch away) or "text".
 */
export function keypad(input, kind = "number") {
  const type = typeof input === "function" ? input : (key) => typeInto(input, key);
  if (input.inputMode !== undefined) input.inputMode = "none"; // a phone's own keyboard would cover the keys
  // The keys never take the focus, or a pedal would press the last one again.
  const pad = h("div", { onmousedown: (event) => event.preventDefault() });
  const key = (face, onclick, attrs) => h("button", { type: "button", class: "button", tabindex: -1, onclick, ...attrs }, face);
  const keys = (faces) => [...faces].map((face) => key(face, () => type(face), { translate: "no" }));
  const turn = (face, layout, label) => key(face, () => show(layout), { class: "button turn", translate: "no", "aria-label": t(label) });
  const erase = () => key("←", () => type("Backspace"), { class: "button turn", "aria-label": t("entry.erase") });
  const space = () => key("␣", () => type(" "), { class: "button space", "aria-label": t("keypad.space") });
  const text = (letters, other) => [keys(`1234567890${letters}-/+.`), other, space(), erase()];
  const layouts = {
    number: () => [keys("789456123.0"), erase()],
    name: () => [keys("789456123"), turn("ABC", "letters", "keypad.letters"), keys("0"), erase()],
    letters: () => [keys(`${LETTERS}-/`), turn("123", "name", "keypad.digits"), erase()],
    text: () => text(LETTERS, turn("abc", "small", "keypad.small")),
    small: () => text(LETTERS.toLowerCase(), turn("ABC", "text", "keypad.capitals")),
  };

  function show(layout) {
    pad.className = `pad pad-${layout === "small" ? "text" : layout}`;
    pad.replaceChildren(...layouts[layout]().flat());
  }

  show(kind);
  return pad;
}
