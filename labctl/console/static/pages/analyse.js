import { get, h, post } from "../common.js";
import { downloads } from "./parts/downloads.js";
import { byId } from "./parts/format.js";
import { clearProblems, refusal, showProblem, valuesOf } from "./parts/forms.js";
import { LAYOUTS, inGridRows, makeGrid } from "./analyse/grid.js";
import { sheetResults } from "./analyse/sheet-results.js";

const form = byId("readings");
const grids = Object.fromEntries(Object.keys(LAYOUTS).map((name) => [name, makeGrid(name, showProblem)]));
const grid = () => grids[form.elements.source.value];
let file = null;
let place = { index: 0 };
let latest = 0;

/** A curve never stays on show beside readings that it was not drawn from. */
function forget() {
  latest += 1;
  clearProblems();
  byId("results").replaceChildren();
  byId("progress").textContent = "";
}

function typedResults({ results }, reportOf) {
  for (const finding of results.flatMap(({ findings }) => findings)) finding.text = inGridRows(finding.text);
  return sheetResults({ results, read_as: [] }, { index: 0 }, reportOf);
}

async function analyse({ scroll }) {
  forget();
  const mine = latest;
  try {
    const sheet = grid() ? grid().toFile() : file;
    if (!sheet) throw refusal(grid() ? "Type or paste the readings first." : "Choose a file first.");
    const query = new URLSearchParams({ ...valuesOf(form), name: sheet.name.slice(-200) });
    byId("progress").textContent = "Working…";
    const answer = await post(`/api/sheets?${query}`, sheet);
    if (mine !== latest) return;
    const reportOf = (index) => downloads("/api/sheets", { sheet, query: { ...Object.fromEntries(query), index } });
    byId("results").replaceChildren(...(grid() ? typedResults(answer, reportOf) : sheetResults(answer, place, reportOf)));
    if (scroll) byId("results").scrollIntoView();
  } catch (error) {
    if (mine === latest) showProblem(grid() ? refusal(inGridRows(error.message), error.field) : error);
  }
  if (mine === latest) byId("progress").textContent = "";
}

function showSource() {
  forget();
  byId("drop").hidden = Boolean(grid());
  byId("typed").hidden = !grid();
  if (!grid()) return;
  byId("how").textContent = LAYOUTS[form.elements.source.value].how;
  byId("grid").replaceChildren(grid().element);
}

function take(chosen) {
  if (!chosen) return;
  [file, place] = [chosen, { index: 0 }];
  form.elements.source.value = "file";
  showSource();
  byId("file-name").textContent = file.name;
  analyse({ scroll: true });
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  analyse({ scroll: true });
});
form.addEventListener("change", ({ target }) => {
  if (target.id === "file") {
    take(target.files[0]);
    target.value = ""; // so that the same file, once corrected, can be chosen again
    return;
  }
  if (target.name === "source") showSource();
  if (target.name && (grid() ? grid().toFile() : file)) analyse({ scroll: false });
});
for (const name of ["input", "paste"]) byId("grid").addEventListener(name, forget, true);
byId("add-row").addEventListener("click", () => grid().addRow());

// A file let go anywhere on the page is taken; the browser would otherwise leave the page to show it.
for (const name of ["dragover", "dragleave", "drop"]) {
  addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", name === "dragover");
    if (name === "drop") take(event.dataTransfer.files[0]);
  });
}

showSource();
take(byId("file").files[0]); // one may have been chosen before this script ran
get("/api/methods")
  .then((methods) => byId("method").append(...methods.map(({ id, title }) => h("option", { value: id }, title))))
  .catch(showProblem);
