// The corrections to the sheet in hand, and what the laboratory remembers of them for its layout.
import { h, post } from "../../common.js";
import { send } from "../../common/http.js";
import { byId } from "../parts/format.js";

export function makeCorrections() {
  const chosen = new Map();
  let isAdopted = false; // what is remembered is now among `chosen`, so a report cannot be read otherwise
  let isKept = false;
  let isChanged = false;
  let kept = "[]";
  let told = null;
  let saving = Promise.resolve();

  const meanings = (layout) => JSON.stringify(layout.corrections.map(({ key, meaning }) => [key, meaning]));
  const whyNot = (error) => (error.status === 403 ? "That needs an operator's account." : error.message);

  /** Only corrections that gave a result are remembered. */
  async function keep({ understanding, layout, results }) {
    if (!isChanged || !understanding.fingerprint || meanings(layout) === kept) return;
    if (!results && layout.corrections.length > 0) return;
    try {
      await post(`/api/layouts/${understanding.fingerprint}`, layout);
      [kept, isKept] = [meanings(layout), layout.corrections.length > 0];
      told = isKept ? ["", "Your corrections to the columns are remembered for the next sheet of this layout."] : null;
    } catch (error) {
      told = ["warning", `Your corrections hold for this sheet, but are not remembered. ${whyNot(error)}`];
    }
  }

  return {
    chosen,
    query: () => [...(isAdopted ? [["remembered", "false"]] : []), ...[...chosen].map(([key, meaning]) => ["column", `${key}=${meaning}`])],

    set(key, meaning) {
      isChanged = isAdopted = true;
      if (meaning) chosen.set(key, meaning);
      else chosen.delete(key);
    },

    adopt({ understanding, layout }) {
      if (isAdopted) return;
      if (understanding.not_applied) {
        isKept = true;
        told = ["warning", `The corrections remembered for this layout were not applied, since ${understanding.not_applied}. Check the columns.`];
        return;
      }
      isAdopted = true;
      for (const [key, meaning] of understanding.remembered) chosen.set(key, meaning);
      if (chosen.size > 0) [isKept, kept, told] = [true, meanings(layout), ["", "Corrections remembered for this layout were applied."]];
    },

    save: (answer) => (saving = saving.then(() => keep(answer))),

    /** `again` analyses the sheet afresh. */
    notice({ fingerprint }, again) {
      async function onclick() {
        try {
          await saving;
          await send(`/api/layouts/${fingerprint}`, { method: "DELETE" });
          chosen.clear();
          [isAdopted, isKept, isChanged, kept, told] = [true, false, false, "[]", ["", "The corrections are forgotten."]];
        } catch (error) {
          told = ["warning", `The corrections are still remembered. ${whyNot(error)}`];
        }
        again();
      }
      const forget = isKept && h("button", { type: "button", class: "button", onclick }, "Forget them");
      byId("memory").replaceChildren(...(told ? [h("div", { class: `callout ${told[0]}` }, h("p", {}, told[1]), forget)] : []));
    },
  };
}
