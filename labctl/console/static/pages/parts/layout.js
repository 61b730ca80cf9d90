// The pieces that records are laid out with.
import { h } from "../../common.js";

export const card = (title, ...body) => h("section", { class: "card stack" }, h("h2", {}, title), body);

export const fold = (title, hint, ...body) =>
  h(
    "details",
    { class: "card fold", "data-fold": title },
    h("summary", {}, h("span", {}, title, h("small", {}, hint))),
    h("div", { class: "stack" }, body),
  );

/** A wide table scrolls by itself, also from the keyboard, so that the page never does. */
export const scrolling = (label, child) =>
  h("div", { class: "scrolls", role: "region", tabindex: 0, "aria-label": label }, child);

/** A column is [heading, its cell for a row, its class]. */
export function table(label, columns, rows) {
  const head = columns.map(([heading, , kind = "number"]) => h("th", { scope: "col", class: kind }, heading));
  const line = (row) => h("tr", {}, columns.map(([, cell, kind = "number"]) => h("td", { class: kind }, cell(row))));
  return scrolling(label, h("table", { class: "table" }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows.map(line))));
}

/** Labelled values. Those that are unknown are left out. */
export function facts(values) {
  const known = Object.entries(values).filter(([, value]) => value || value === 0);
  return h("dl", { class: "facts" }, known.map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value))));
}

export const notes = (...lines) => h("div", { class: "notes" }, lines.flat().filter(Boolean).map((line) => h("p", {}, line)));

/** One line of a list of tests. A cell is [its class, its main text, the text below]. */
export function listed(link, cells, ...badges) {
  const cell = ([name, main, below]) => h("span", { class: name }, h("strong", {}, main), " ", h("span", {}, below));
  return h("li", {}, h("a", link, cells.map(cell), h("span", { class: "record-status" }, badges)));
}
