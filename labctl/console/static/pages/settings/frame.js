// What set-up and Settings share: one section on the screen at a time.
import { h } from "../../common.js";
import { byId } from "../parts/format.js";

let close = null;

/** Replaces what is shown. `closing` is called before this in turn is replaced. */
export async function show(parts, closing = null) {
  await close?.();
  close = closing;
  byId("view").replaceChildren(...parts.flat().filter(Boolean));
  scrollTo(0, 0);
}

export const problem = () => h("p", { id: "problem", class: "callout problem", role: "alert", hidden: true });

export const formOf = (onsubmit, body, ...buttons) =>
  h("form", { class: "card stack", novalidate: true, onsubmit }, body, problem(), h("div", { class: "actions" }, buttons));
