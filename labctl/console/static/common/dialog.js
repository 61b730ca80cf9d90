import { h } from "./dom.js";
import { t } from "./words.js";

/**
 * Resolves to the fields' values by name, or to null if cancelled.
 * A field is {name, label, ...attributes of its input}, and is required unless it says otherwise.
 * A field with `options`, each [value, text], is a list.
 * With `choices`, each {label, action, kind}, it is a menu.
 * If `submit(values)` is given and throws, the dialog shows why and keeps what was typed.
 */
export function ask({ title, text, fields = [], choices = [], confirm = t("dialog.ok"), submit }) {
  const error = h("p", { class: "error", role: "alert" });
  const ok = h("button", { class: "button primary" }, confirm);
  const stop = document.getElementById("stop");
  let answer = null;

  async function onsubmit(event) {
    event.preventDefault();
    const values = Object.fromEntries(new FormData(event.target));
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

  const inputs = fields.map(({ label, options, ...attrs }) => {
    const listed = options?.map(([value, text]) => h("option", { value }, text));
    const control = listed ? h("select", attrs, listed) : h("input", { required: true, autocomplete: "off", ...attrs });
    return h("label", { class: "field" }, label, control);
  });
  const menu = choices.map(({ label, action, kind = "" }) => {
    const onclick = () => {
      dialog.close();
      action();
    };
    return h("button", { class: `button choice ${kind}`, type: "button", onclick }, label);
  });
  const buttons = [
    !choices.length && ok,
    h("button", { class: "button", type: "button", onclick: () => dialog.close() }, t("dialog.cancel")),
    // The header cannot be touched behind a dialog.
    !stop.hidden && h("button", { class: "stop", type: "button", onclick: () => stop.click() }, t("stop")),
  ];
  const body = [h("h2", {}, title), text && h("p", {}, text), inputs, menu, error, h("div", { class: "row" }, buttons)];
  const dialog = h("dialog", { "aria-label": title }, h("form", { onsubmit }, body));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(answer);
    });
  });
}
