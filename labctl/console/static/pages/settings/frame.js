// What set-up and Settings share: one section on the screen at a time.
import { h } from "../../common.js";
import { byId } from "../parts/format.js";

let close = null;

// The second click of a double click would land on whatever the first one has put there.
byId("view").addEventListener("click", (event) => {
  if (event.detail < 2 || !event.target.closest("button")) return;
  event.preventDefault();
  event.stopPropagation();
}, true);
// A page that Back brings out of the browser's memory shows settings that may have changed since.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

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
