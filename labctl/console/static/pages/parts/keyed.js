import { h } from "../../common.js";
import { keysButton } from "../../common/dialog.js";

/** For a panel with no keyboard: a button in the input's field, which opens keys of that kind. */
export function offerKeys(input, kind) {
  input.after(h("span", { class: "keys-beside" }, keysButton(input, () => input.labels[0].textContent, kind)));
}
