// The corrections to the sheet in hand, and what the laboratory remembers of them for its layout.
import { h, post } from "../../common.js";
import { send } from "../../common/http.js";
import { byId } from "../parts/format.js";
import { wordsFor } from "./meanings.js";

const REMEMBERED = ["", "Your corrections to the columns are remembered for the next sheet of this layout."];
const inWords = ([key, meaning]) => `“${key}”: ${meaning.replace(/^\w+/, wordsFor).replace(":", ", in ")}`;

export function makeCorrections() {
  const chosen = new Map();
  let isAdopted = false; // what is remembered is now among `chosen`, so a report cannot be read otherwise
  let isKept = false;
  let isChanged = false;
  let isDoubted = false; // sent as the user's own, what is remembered would lose its warning
  let kept = "[]";
  let told = null;
  let saving = Promise.resolve();

  const meanings = (layout) => JSON.stringify(layout.corrections.map(({ key, meaning }) => [key, meaning]));
  const whyNot = (error) => (error.status === 403 ? "That needs an operator's account." : error.message);

  /** Only corrections that gave a result are remembered. */
  async function keep({ understanding, layout, results }) {
    if (!isChanged || !understanding.fingerprint) return;
    if (meanings(layout) === kept) {
      if (kept !== "[]") told = REMEMBERED;
      return;
    }
    if (!results?.some(({ reported }) => reported.mdd) && layout.corrections.length > 0) {
      told = isKept ? ["warning", "These corrections give no result, so the earlier ones are still remembered."] : null;
      return;
    }
    try {
      await post(`/api/layouts/${understanding.fingerprint}`, layout);
      [kept, isKept] = [meanings(layout), layout.corrections.length > 0];
      told = isKept ? REMEMBERED : null;
    } catch (error) {
      told = ["warning", `Your corrections hold for this sheet, but are not remembered. ${whyNot(error)}`];
    }
  }

  return {
    chosen,
    query() {
      if (isDoubted) return [];
      return [...(isAdopted ? [["remembered", "false"]] : []), ...[...chosen].map(([key, meaning]) => ["column", `${key}=${meaning}`])];
    },

    set(key, meaning) {
      isChanged = isAdopted = true;
      isDoubted = false;
      if (meaning) chosen.set(key, meaning);
      else chosen.delete(key);
    },

    adopt({ understanding, layout, results = [] }) {
      if (isAdopted) return;
      if (understanding.not_applied) {
        isKept = true;
        told = ["warning", `The corrections remembered for this layout were not applied, since ${understanding.not_applied}. Check the columns.`];
        return;
      }
      isAdopted = true;
      for (const [key, meaning] of understanding.remembered) chosen.set(key, meaning);
      if (chosen.size === 0) return;
      isDoubted = results.some(({ findings }) => findings.some(({ code }) => code === "sheet-remembered"));
      const text = `Corrections remembered for this layout were applied. ${[...chosen].map(inWords).join("; ")}.`;
      [isKept, kept, told] = [true, meanings(layout), isDoubted ? ["warning", `${text} Check them.`] : ["", text]];
    },

    save: (answer) => (saving = saving.then(() => keep(answer))),

    /** `again` analyses the sheet afresh. */
    notice({ fingerprint }, again) {
      async function onclick() {
        try {
          await saving;
          await send(`/api/layouts/${fingerprint}`, { method: "DELETE" });
          chosen.clear();
          isDoubted = false;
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
