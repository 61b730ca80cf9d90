// Readings typed or pasted into cells. They go to the server as a sheet, so one reader serves both.
import { h } from "../../common.js";
import { scrolling } from "../parts/layout.js";

export const LAYOUTS = {
  points: {
    how: "One row for each trial. Cells copied from a spreadsheet can be pasted in.",
    rows: 6,
    columns: { water_content_pct: "Water content, %", dry_density_g_cm3: "Dry density, g/cm³" },
  },
  masses: {
    how: "One row for each tin. Give the mould and its volume once, and the trial's number on each row. Cells can be pasted in.",
    rows: 6,
    columns: {
      trial: "Trial",
      mould_g: "Mould, g",
      volume_cm3: "Volume, cm³",
      mould_soil_g: "Mould + soil, g",
      tin: "Tin number",
      tin_g: "Tin, g",
      tin_wet_g: "Tin + wet, g",
      tin_dry_g: "Tin + dry, g",
    },
  },
};

const MOST_ROWS = 200;
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** The sheet reader counts the headings as a row; the grid does not. */
export const inGridRows = (text) => text.replace(/\brow (\d+)/g, (_, row) => (row > 1 ? `row ${row - 1}` : "headings"));

export function makeGrid(name, onTrouble) {
  const { columns, rows } = LAYOUTS[name];
  const [keys, labels] = [Object.keys(columns), Object.values(columns)];
  const body = h("tbody");
  const cells = [];

  function addRow() {
    const number = cells.length + 1;
    const inputs = keys.map((key, i) =>
      h("input", { inputmode: key === "tin" ? "text" : "decimal", autocomplete: "off", "aria-label": `${labels[i]}, row ${number}` }),
    );
    cells.push(inputs);
    body.append(h("tr", {}, h("th", { scope: "row", class: "muted" }, number), inputs.map((input) => h("td", {}, input))));
    return inputs;
  }

  const rowAt = (index) => cells[index] ?? addRow();

  function placeOf(input) {
    const row = cells.findIndex((inputs) => inputs.includes(input));
    return [row, cells[row].indexOf(input)];
  }

  body.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const [top, left] = placeOf(event.target);
    const lines = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/).map((line) => line.split("\t"));
    const isHeadings = lines[0].some(Boolean) && !lines[0].some((cell) => /^\s*[\d.,]+\s*%?\s*$/.test(cell));
    if (lines.length > 1 && isHeadings) lines.shift();
    if (top + lines.length > MOST_ROWS || lines.some((line) => line.slice(keys.length - left).some(Boolean))) {
      onTrouble(new Error("Those cells do not fit the grid. Copy only its columns, or give the sheet as a file."));
      return;
    }
    lines.forEach((line, down) => {
      const inputs = rowAt(top + down).slice(left, left + line.length);
      inputs.forEach((input, across) => (input.value = line[across].trim()));
    });
  });

  body.addEventListener("keydown", (event) => {
    const down = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!down) return;
    event.preventDefault();
    const [row, column] = placeOf(event.target);
    if (row + down >= 0) rowAt(row + down)[column].focus();
  });

  while (cells.length < rows) addRow();
  const head = h("thead", {}, h("tr", {}, ["Row", ...labels].map((label) => h("th", { scope: "col" }, label))));
  return {
    element: scrolling("Typed readings", h("table", { class: `table entry ${name}` }, head, body)),
    addRow: () => addRow()[0].focus(),
    /** Null while it is empty. */
    toFile() {
      const values = cells.map((inputs) => inputs.map((input) => input.value.trim()));
      if (!values.flat().some(Boolean)) return null;
      return new File([[keys, ...values].map((row) => row.map(quoted).join("\t")).join("\n")], "Typed readings");
    },
  };
}
