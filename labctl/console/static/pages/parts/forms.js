// Reading a form, and putting a refusal beside the field that it names.
import { h, t } from "../../common.js";
import { byId } from "./format.js";

export const refusal = (message, field) => Object.assign(new Error(message), { field });

export function setOptions(select, options) {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, text]) => h("option", { value }, text)));
  choose(select, chosen);
}

/** Sets a control, unless it is a list that does not offer the value. */
export function choose(control, value) {
  if (!control.options || [...control.options].some((option) => option.value === value)) control.value = value;
}

/** Either decimal mark is taken; "5,000" could mean two things, so it is not. */
export function numberIn(control) {
  const text = control.value.trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) throw refusal(t("form.comma"), control.name);
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) throw refusal(t("form.number"), control.name);
  return Number(text.replace(",", "."));
}

/** What is filled in, by name. */
export function valuesOf(form) {
  const values = {};
  for (const control of form.querySelectorAll(".field [name]")) {
    const text = control.value.trim();
    if (text) values[control.name] = control.inputMode === "decimal" ? numberIn(control) : text;
    else if (control.required) throw refusal(t("form.required"), control.name);
  }
  return values;
}

export function clearProblems() {
  byId("problem").hidden = true;
  for (const note of document.querySelectorAll(".page .field .error")) note.remove();
  for (const control of document.querySelectorAll(".page [aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

export function showProblem(error) {
  const field = error.field && byId(`${error.field}-field`);
  if (!field || field.hidden) {
    Object.assign(byId("problem"), { textContent: error.message, hidden: false });
    byId("problem").scrollIntoView({ block: "nearest" });
    return;
  }
  const control = byId(error.field);
  const id = `${error.field}-error`;
  const text = error.message.replace(`${error.field}: Input`, "This").replace(`${error.field}: `, "");
  control.after(h("p", { class: "error", role: "alert", id }, text));
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-errormessage", id);
  field.closest("details")?.setAttribute("open", "");
  control.focus();
}

/** For work that nobody asked for. The header already tells of a lost server. */
export const quietly = (work) => () => work().catch((error) => error.status !== 0 && showProblem(error));

let acting = false;

/** An event handler that shows what goes wrong, and ignores a second touch while the first is at work. */
export const action = (work) => async (event) => {
  event?.preventDefault();
  if (acting) return;
  acting = true;
  clearProblems();
  try {
    await work();
  } catch (error) {
    showProblem(error);
  } finally {
    acting = false;
  }
};
