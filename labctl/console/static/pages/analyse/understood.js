// The sheet as it was understood, with a list beside each column and row by which to correct it.
import { h } from "../../common.js";
import { count } from "../parts/format.js";
import { card, fold, notes } from "../parts/layout.js";
import { GROUPS, OF_A_ROW, inPlainWords, unitsOf, wordsFor } from "./meanings.js";

const MOST_OFFERED = 200;
const COLUMNS_BESIDE_A_FORM = 6; // for its labels, units and margin

const option = (value, text, chosen) => h("option", { value, selected: value === chosen }, text);
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const within = (worksheet, text) => (worksheet ? `${worksheet}, ${text}` : capital(text));

function line({ title, below, cells, why, questioned, corrected, unused }, ...lists) {
  const badges = [questioned && h("span", { class: "badge warn" }, "▲ Check this"), corrected && h("span", { class: "badge" }, "Corrected")];
  return h(
    "li",
    { class: [questioned && "questioned", unused && "unused"].filter(Boolean).join(" ") },
    h("div", {}, h("strong", {}, title), " ", badges, h("small", {}, below)),
    h("div", { class: "cells" }, cells.map((cell) => h("span", {}, cell))),
    h("div", { class: "meaning" }, lists, why && h("small", {}, `${unused ? "Not used: " : ""}${inPlainWords(why)}`)),
  );
}

function columnLine(column, { corrections, correct }, where = column.place) {
  const { key, heading, place, quantity, unit } = column;
  const [told, toldUnit] = corrections.get(key)?.split(":") ?? [];
  const name = heading || place;
  const shown = told ?? quantity ?? "ignore";
  const groups = Object.entries(GROUPS).map(([label, group]) =>
    h("optgroup", { label }, Object.keys(group).map((each) => option(each, wordsFor(each), shown))),
  );
  const list = (label, meaningOf, ...options) =>
    h("select", { "aria-label": label, "data-key": `${label} ${key}`, onchange: ({ target }) => correct(key, meaningOf(target.value), target) }, options);
  const units = unitsOf(shown);
  const confirm = ({ target }) => correct(key, shown, target.parentNode.firstChild);
  return line(
    { title: heading || "No heading", below: where, cells: column.cells, why: column.why, questioned: column.questioned || quantity === "density", corrected: Boolean(told), unused: !quantity },
    list(`What ${name} is`, (value) => value, told && option("", "Undo the correction"), option("ignore", wordsFor("ignore"), shown), groups),
    units.length > 0 &&
      list(`Unit of ${name}`, (value) => (value ? `${shown}:${value}` : shown), option("", "Unit?"), units.map((each) => option(each, each, toldUnit ?? unit))),
    column.questioned && !told && h("button", { type: "button", class: "button", onclick: confirm }, "That is right"),
  );
}

function rowLine({ key, worksheet, place, why, cells }, { corrections, correct, asked }) {
  const told = corrections.get(key);
  const title = within(worksheet, place);
  const shown = told ?? (why ? "ignore" : "trial");
  const onchange = ({ target }) => correct(key, target.value, target);
  const options = Object.entries(OF_A_ROW).map(([value, text]) => option(value, text, shown));
  const questioned = asked.has(key) && !told;
  const confirm = ({ target }) => correct(key, shown, target.parentNode.firstChild);
  return line(
    { title, cells, why, questioned, corrected: Boolean(told), unused: Boolean(why) },
    key && h("select", { "aria-label": `Whether ${place} is a trial`, "data-key": key, onchange }, told && option("", "Undo the correction"), options),
    questioned && h("button", { type: "button", class: "button", onclick: confirm }, "That is right"),
  );
}

const letters = (at) => (at >= 26 ? letters(Math.floor(at / 26) - 1) : "") + String.fromCharCode(65 + (at % 26));

function leaveOut({ worksheet, across, records, first_row: first, last_row: last }, { correct }) {
  const length = Math.min(across ? records + COLUMNS_BESIDE_A_FORM : last - first, MOST_OFFERED);
  const places = Array.from({ length }, (_, at) => (across ? `column ${letters(at + 1)}` : `row ${first + 1 + at}`));
  const onchange = ({ target }) => correct(target.value, "ignore", target);
  const options = places.map((place) => option(worksheet ? `${worksheet}!${place}` : place, capital(place)));
  const list = h("select", { "data-key": `trials ${worksheet} ${first}`, onchange }, option("", "Choose one"), options);
  return h("label", { class: "field leave-out" }, `A ${across ? "column" : "row"} that is not a trial`, list);
}

const lines = (items) => h("ul", { class: "understood" }, items);

function tableSection(table, state) {
  const size = count(table.records, table.across ? "column" : "row");
  return [
    h("h3", {}, within(table.worksheet, `table in rows ${table.first_row} to ${table.last_row}`), h("span", { class: "muted" }, ` · ${size} of figures${table.read ? "" : ", not read"}`)),
    lines(table.columns.map((column) => columnLine(column, state))),
    table.read && leaveOut(table, state),
  ];
}

/** Rows that are used are not in the understanding, but a message or a correction may be about one. */
function usedRows(understanding, columns, { corrections, asked }) {
  const known = new Set([...columns.flatMap(({ key, place }) => [key, place]), ...understanding.unused_rows.map(({ key }) => key)]);
  return [...new Set([...asked, ...corrections.keys()])]
    .map((key) => ({ key, parts: key.match(/^(?:(.*)!)?(row \d+|column [A-Z]+)$/) }))
    .filter(({ key, parts }) => parts && !known.has(key) && !known.has(parts[2]))
    .map(({ key, parts }) => ({ key, worksheet: parts[1], place: parts[2], why: "", cells: [] }));
}

/** `state` has the `corrections` by key, `correct` to change one, the keys `asked` about, and a `summary`. */
export function understoodCard(understanding, state) {
  const { tables, facts, unused_rows: unused, whole } = understanding;
  const columns = [...tables.flatMap((table) => table.columns), ...facts.map(({ column }) => column)];
  const records = [...usedRows(understanding, columns, state), ...unused.filter(({ key }) => key)];
  const others = unused.filter(({ key }) => !key);
  const otherLines = fold("Other lines, not used", count(others.length, "line"), lines(others.map((row) => rowLine(row, state))));
  otherLines.open = tables.length === 0;
  return card(
    "The sheet as it was understood",
    tables.length === 0 && notes("No table of figures was found. A table needs two or more figures side by side, in two or more rows."),
    tables.map((table) => tableSection(table, state)),
    facts.length > 0 && [h("h3", {}, "Beside the tables"), lines(facts.map(({ worksheet, column }) => columnLine(column, state, within(worksheet, column.place))))],
    records.length > 0 && [h("h3", {}, "Trial or not"), lines(records.map((row) => rowLine(row, state)))],
    others.length > 0 && otherLines,
    !whole && notes("The file has more than is listed here."),
    h("p", { class: "callout summary", role: "status" }, state.summary),
  );
}
