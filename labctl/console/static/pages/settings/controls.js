// Controls that are named after their keys in the station file, such as `moulds[1].id`.
import { h } from "../../common.js";
import { refusal, valuesOf } from "../parts/forms.js";

const partsOf = (key) => key.match(/[^.[\]]+/g).map((part) => (/^\d+$/.test(part) ? part - 1 : part));

export const valueAt = (content, key) => partsOf(key).reduce((value, part) => value?.[part], content);

/** `undefined` removes the key. */
export function setAt(content, key, value) {
  const parts = partsOf(key);
  const last = parts.pop();
  if (value === undefined) delete parts.reduce((each, part) => each?.[part], content)?.[last];
  else parts.reduce((each, part) => (each[part] ??= {}), content)[last] = value;
}

/** With `options`, each [value, text], it is a list. A value that is not among them is kept. */
export function field(content, name, label, { hint = "", number, options, ...attrs } = {}) {
  const value = String(valueAt(content, name) ?? "");
  const listed = options && (options.some(([each]) => each === value) ? options : [...options, [value, value]]);
  const common = { id: name, name, "aria-describedby": `${name}-hint`, ...attrs };
  const control = listed
    ? h("select", common, listed.map(([each, text]) => h("option", { value: each, selected: each === value }, text)))
    : h("input", { value, autocomplete: "off", inputmode: number && "decimal", ...common });
  const note = h("p", { class: "hint", id: `${name}-hint` }, hint);
  return h("div", { class: "field", id: `${name}-field` }, h("label", { for: name }, label), control, note);
}

export const fields = (...each) => h("div", { class: "fields" }, each);

export const button = (label, onclick, kind = "") => h("button", { class: `button ${kind}`, type: "button", onclick }, label);

/** One of `choices`, each [value, text]. */
export function either(name, legend, choices, chosen, onchange) {
  const choice = ([value, text]) =>
    h("label", {}, h("input", { type: "radio", name, value, checked: value === chosen, onchange: () => onchange(value) }), text);
  return h("fieldset", { class: "segments" }, h("legend", {}, legend), choices.map(choice));
}

/** A copy of `content` with what the controls in `node` say. Keys that have no control stay as they are. */
export function withValues(content, node) {
  const [changed, values] = [structuredClone(content), valuesOf(node)];
  for (const control of node.querySelectorAll(".field [name]")) {
    const value = values[control.name];
    const isSwitch = control.options && ["true", "false"].includes(value);
    // A key that was left alone keeps its very value: blanks and line endings may matter in it.
    const was = String(valueAt(content, control.name) ?? "");
    // Half a date is given as none, and 27 as the year 27.
    if (control.validity.badInput || (control.validity.rangeUnderflow && control.value !== was)) throw refusal("Give the day, the month and all four digits of the year.", control.name);
    if (control.value !== was.replace(/[\r\n]/g, "")) setAt(changed, control.name, isSwitch ? value === "true" : value);
  }
  return changed;
}

export const calibration = (content, key, what) => [
  field(content, `${key}.id`, `${what}: its number`),
  field(content, `${key}.calibration_due`, `${what}: calibration due`, { type: "date", min: "1990-01-01", max: "9999-12-31" }),
];
