import { get, h, post } from "../common.js";
import { downloads } from "./parts/downloads.js";
import { byId, count, unit } from "./parts/format.js";
import { clearProblems, refusal, showProblem, valuesOf } from "./parts/forms.js";
import { makeCorrections } from "./analyse/corrections.js";
import { LAYOUTS, inGridRows, makeGrid } from "./analyse/grid.js";
import { FIELDS, inPageWords, inPlainWords, linesAsked } from "./analyse/meanings.js";
import { sheetResults } from "./analyse/sheet-results.js";
import { understoodCard } from "./analyse/understood.js";

const form = byId("readings");
const grids = Object.fromEntries(Object.keys(LAYOUTS).map((name) => [name, makeGrid(name, showProblem)]));
const grid = () => grids[form.elements.source.value];
let file = null;
let place = { index: 0 };
let latest = 0;
let corrections = makeCorrections();
const ofTheSheet = Object.entries(FIELDS).filter(([, [name]]) => name !== "method");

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

function summaryOf({ results }, problem) {
  if (!results) return `No result yet: ${problem.split(/(?<=\.) (?=[A-Z])/)[0]}`;
  const { reported, findings } = results[place.index];
  const doubts = findings.filter(({ severity }) => severity !== "info").length;
  const figures = reported.mdd ? `MDD ${reported.mdd} ${unit(reported.mdd_unit)}, OMC ${reported.omc} %` : "No result";
  const which = results.length > 1 ? `Test ${place.index + 1} of ${results.length}: ` : "";
  return `${which}${figures}${doubts ? `, with ${count(doubts, "finding")} to read above` : ""}.`;
}

/** Offers the fields that the reader's messages ask for, and shows the sheet for correcting. */
function showUnderstanding(answer, messages, problem) {
  for (const [option, [name]] of ofTheSheet) {
    if ([...messages, ...(answer.read_as ?? [])].some((text) => text.includes(option))) byId(`${name}-field`).hidden = false;
  }
  // A refusal names only the first thing that is missing, and a sheet that lacks one often lacks the other.
  if (problem && /--mould-g|--volume-cm3/.test(messages[0])) byId("mould_g-field").hidden = byId("volume_cm3-field").hidden = false;
  if (!answer.understanding) return byId("understood").replaceChildren();
  function correct(key, meaning, control) {
    corrections.set(key, meaning);
    analyse({ control });
  }
  const mine = corrections;
  const notice = () => mine === corrections && !grid() && mine.notice(answer.understanding, () => analyse({}));
  const state = { corrections: mine.chosen, correct, asked: new Set(messages.flatMap(linesAsked)), summary: summaryOf(answer, problem) };
  byId("understood").replaceChildren(understoodCard(answer.understanding, state));
  notice();
  mine.save(answer).then(notice);
}

/** What is above a list changes with each correction, and the list must stay under the finger. */
function holding(control) {
  const top = control?.getBoundingClientRect().top;
  return () => {
    const same = control && [...byId("understood").querySelectorAll("select")].find((each) => each.dataset.key === control.dataset.key);
    if (!same) return;
    same.focus({ preventScroll: true });
    scrollBy(0, same.getBoundingClientRect().top - top);
  };
}

function queryFor(sheet) {
  const values = valuesOf(form);
  if (grid()) for (const [, [name]] of ofTheSheet) delete values[name];
  return [...Object.entries(values), ["name", sheet.name.slice(-200)], ...(grid() ? [["remembered", "false"]] : corrections.query())];
}

function showAnswer(answer, sheet) {
  if (!grid() && answer.understanding) corrections.adopt(answer);
  const query = queryFor(sheet);
  const reportOf = (index) => downloads("/api/sheets", { sheet, query: [...query, ["index", index]] });
  const findings = answer.results.flatMap((result) => result.findings);
  if (place.index >= answer.results.length) place.index = 0;
  if (!grid()) showUnderstanding(answer, findings.map(({ text }) => text));
  for (const finding of findings) finding.text = inPlainWords(finding.text);
  answer.read_as = answer.read_as.map(inPageWords);
  byId("results").replaceChildren(...(grid() ? typedResults(answer, reportOf) : sheetResults(answer, place, reportOf)));
}

function showRefusal({ message, field, more = {} }) {
  const text = inPlainWords(message);
  if (grid()) return showProblem(refusal(inGridRows(text), field));
  if (more.understanding) corrections.adopt(more);
  if (field === "file") showUnderstanding(more, [message], text);
  showProblem(refusal(text, field));
}

async function analyse({ scroll, control }) {
  const hold = holding(control);
  forget();
  hold();
  const mine = latest;
  try {
    const sheet = grid() ? grid().toFile() : file;
    if (!sheet) throw refusal(grid() ? "Type or paste the readings first." : "Choose a file first.");
    const query = new URLSearchParams(queryFor(sheet));
    byId("progress").textContent = "Working…";
    const answer = await post(`/api/sheets?${query}`, sheet);
    if (mine !== latest) return;
    byId("progress").textContent = "";
    showAnswer(answer, sheet);
    if (scroll) byId("answer").scrollIntoView();
  } catch (error) {
    if (mine !== latest) return;
    byId("progress").textContent = "";
    showRefusal(error);
  }
  hold();
  byId("results").querySelector("img")?.addEventListener("load", hold);
}

function showSource() {
  forget();
  byId("memory").replaceChildren();
  byId("understood").replaceChildren();
  byId("of-the-sheet").hidden = Boolean(grid());
  byId("drop").hidden = Boolean(grid());
  byId("typed").hidden = !grid();
  if (!grid()) return;
  byId("how").textContent = LAYOUTS[form.elements.source.value].how;
  byId("grid").replaceChildren(grid().element);
}

function take(chosen) {
  if (!chosen) return;
  [file, place, corrections] = [chosen, { index: 0 }, makeCorrections()];
  for (const [, [name]] of ofTheSheet) [byId(name).value, byId(`${name}-field`).hidden] = ["", true];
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

for (const [, [name]] of ofTheSheet) byId(`${name}-field`).hidden = true;
showSource();
take(byId("file").files[0]); // one may have been chosen before this script ran
get("/api/methods")
  .then((methods) => byId("method").append(...methods.map(({ id, title }) => h("option", { value: id }, title))))
  .catch(showProblem);
