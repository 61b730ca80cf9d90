// The buttons that fetch a report. They go through fetch, so that a refusal is shown and not saved as a file.
import { h, t } from "../../common.js";
import { send } from "../../common/http.js";
import { action } from "./forms.js";
import { card } from "./layout.js";

const FORMATS = { pdf: "PDF", xlsx: "Excel", csv: "CSV", ags: "AGS4", json: "JSON" };
const LINES = ["none", "saturation", "air-voids"];

async function save(response) {
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: response.headers.get("content-disposition").match(/"(.*)"/)[1] }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const choice = (label, options) => h("label", { class: "field" }, label, h("select", {}, options.map(([value, text]) => h("option", { value }, text))));

/** With a `sheet`, that file is sent; otherwise `base` is a stored test, which has `revisions`. */
export function downloads(base, { sheet, query = {}, revisions = 0 }) {
  const numbers = Array.from({ length: revisions }, (_, back) => revisions - back);
  const choices = {
    lines: choice(t("report.lines"), LINES.map((lines) => [lines, t(`report.lines.${lines}`)])),
    uncertainty: choice(t("report.uncertainty"), [["false", t("report.not_stated")], ["true", t("report.stated")]]),
    annex: !sheet && choice(t("report.annex"), [["false", t("report.form")], ["true", t("report.with_annex")]]),
    revision: revisions > 1 && choice(t("report.revision"), numbers.map((number) => [number, number])),
  };
  const buttons = Object.entries({ ...FORMATS, png: t("report.chart") }).map(([kind, label]) => {
    const onclick = action(async () => {
      const chosen = Object.entries(choices).filter(([, field]) => field).map(([name, field]) => [name, field.control.value]);
      const path = `${base}/report.${kind}?${new URLSearchParams([...new URLSearchParams(query), ...chosen])}`;
      await save(await send(path, sheet ? { method: "POST", body: sheet } : {}));
    });
    return h("button", { type: "button", class: `button ${kind === "pdf" ? "primary" : ""}`, onclick }, label);
  });
  return card(t("report.title"), h("div", { class: "row downloads" }, Object.values(choices), buttons));
}
