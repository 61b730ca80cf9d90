import { h } from "./dom.js";
import { keypad } from "./keypad.js";
import { scannedLabel } from "./scanner.js";
import { DOUBLE_TAP_MS } from "./taps.js";
import { t } from "./words.js";

/**
 * Resolves to the fields' values by name, or to null if cancelled.
 * A field is {name, label, ...attributes of its input}, and is required unless it says otherwise.
 * A field with `options`, each [value, text], is a list. One with `pad`, a kind of keypad, has its keys beside it.
 * Any other that is typed has a button that opens keys. One with `usual` offers those texts to touch.
 * With `choices`, each {label, action, kind}, it is a menu, of the class `layout`. `body` is anything else to show.
 * If `submit(values)` is given and throws, the dialog shows why and keeps what was typed.
 * A `careful` question is for what throws work away: no pedal, scanner or double tap can confirm it.
 */
export function ask({ title, text, body, fields = [], choices = [], layout = "", submit, careful, ...words }) {
  const { confirm = t("dialog.ok"), cancel = t("dialog.cancel") } = words;
  const error = h("p", { class: "error", role: "alert" });
  const guarded = { class: "button danger", type: "button", disabled: true, "aria-keyshortcuts": "Control+Enter", onclick: () => form.reportValidity() && take() };
  const ok = h("button", careful ? guarded : { class: "button primary" }, confirm);
  const back = h("button", { class: "button", type: "button", onclick: () => dialog.close() }, cancel);
  const stop = document.getElementById("stop");
  let answer = null;

  function onsubmit(event) {
    event.preventDefault();
    if (!careful) take();
  }

  async function take() {
    const values = Object.fromEntries(new FormData(form));
    ok.disabled = true;
    try {
      await submit?.(values);
      answer = values;
      dialog.close();
    } catch (refusal) {
      error.textContent = refusal.message;
      ok.disabled = false;
    }
  }

  function onKey(event) {
    const { key, target, type } = event;
    if (key === " " && target.selectionStart === 0) event.preventDefault(); // a pedal must not wipe what is selected
    const label = key === "Enter" && type === "keydown" && numbers.includes(target) && scannedLabel(target.value);
    if (label) {
      event.preventDefault();
      target.value = "";
      error.textContent = t("entry.scanned", { label });
    }
    if (key !== "Enter" && (key !== " " || target.matches("input"))) return;
    if (careful || event.repeat) event.preventDefault();
    if (careful && type === "keydown" && event.ctrlKey && key === "Enter") ok.click();
  }

  const [sides, numbers] = [[], []];
  const inputs = fields.map(({ label, options, pad, usual, ...attrs }) => {
    const listed = options?.map(([value, text]) => h("option", { value }, text));
    const control = listed ? h("select", attrs, listed) : h("input", { required: true, autocomplete: "off", ...attrs });
    if (pad) sides.push(keypad(control, pad));
    if (pad === "number") numbers.push(control);
    const keys = !pad && ["text", "password"].includes(control.type) && (["numeric", "decimal"].includes(attrs.inputmode) ? "number" : "text");
    const field = h("label", { class: "field" }, label, control);
    return [keys ? h("div", { class: "keyed" }, field, keysButton(control, () => label, keys)) : field, usual && usualTexts(control, usual)];
  });
  const menu = choices.map(({ label, action, kind = "" }) => {
    const onclick = () => {
      dialog.close();
      action();
    };
    return h("button", { class: `button choice ${kind}`, type: "button", disabled: !action, onclick }, label);
  });
  const buttons = [
    confirm && (submit || !choices.length) && ok,
    cancel && back,
    // The header cannot be touched behind a dialog.
    stop && !stop.hidden && h("button", { class: "stop", type: "button", onpointerdown: () => stop.click(), onclick: (event) => event.detail || stop.click() }, t("stop")),
  ];
  const asked = [h("h2", {}, title), text && h("p", {}, text), body, inputs, menu.length > 0 && h("div", { class: `menu ${layout}` }, menu), error];
  const form = h("form", { onsubmit }, h("div", { class: "asked" }, asked), sides.length > 0 && h("div", { class: "side" }, sides), h("div", { class: "row" }, buttons));
  const dialog = h("dialog", { "aria-label": title, onkeydown: onKey, onkeyup: onKey }, form);
  document.body.append(dialog);
  dialog.showModal();
  if (!fields.length && (careful || choices.length)) back.focus();
  if (sides.length) dialog.querySelector("input")?.select();
  if (careful) setTimeout(() => (ok.disabled = false), DOUBLE_TAP_MS);
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(answer);
    });
  });
}

function usualTexts(input, texts) {
  const offer = (text) => h("button", { type: "button", class: "button", onclick: () => (input.value = text) }, text);
  return h("div", { class: "usual", onmousedown: (event) => event.preventDefault() }, texts.map(offer));
}

/** A button for beside a text input, which opens a keypad of that `kind` for it. `label()` names the input. */
export function keysButton(input, label, kind) {
  async function onclick() {
    const field = { name: "typed", label: "", "aria-label": label(), type: input.type, value: input.value, pad: kind, required: false, maxlength: input.getAttribute("maxlength") };
    const answer = await ask({ title: label(), fields: [field] });
    if (!answer) return;
    input.value = answer.typed;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  return h("button", { type: "button", class: "button keys", tabindex: -1, onmousedown: (event) => event.preventDefault(), "data-t-label": "keypad.open", "aria-label": t("keypad.open"), onclick });
}
