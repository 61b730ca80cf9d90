import { provisionalCurve } from "../common/curve.js";
import { get, h, t, told } from "../common.js";
import { language } from "../common/words.js";
import { downloads } from "./parts/downloads.js";
import { byId, figure, joined, simulatedBadge, statusBadge, testApi } from "./parts/format.js";
import { quietly } from "./parts/forms.js";
import { notes } from "./parts/layout.js";
import { figures, findingList, outcomeCard } from "./parts/result.js";
import { auditOf, verdictOf } from "./test/signing.js";
import { siteForm } from "./test/site-form.js";
import { actionsFor } from "./test/actions.js";
import { blowRecord, historyOf, particulars } from "./test/record.js";
import { progressOf, whenChanged } from "./parts/watch.js";

const id = byId("heading").dataset.test;

function provisional(test) {
  if (test.result || test.status === "abandoned") return null;
  if (!test.provisional) return h("p", { class: "card empty" }, t("test.no_trial"));
  const { mdd_g_cm3: mdd, omc_pct: omc, warnings } = test.provisional;
  const about = { mdd: `≈ ${figure(mdd, 2)}`, mdd_unit: "g/cm3", omc: `≈ ${figure(omc, 1)}` };
  const words = h(
    "div",
    { class: "stack" },
    h("h2", {}, t("curve.provisional")),
    mdd === null ? h("p", {}, t("test.no_peak")) : figures(about, { prefix: `${t("test.provisional")} ` }),
    findingList(warnings.map(({ text }) => ({ severity: "warning", text }))),
    notes(t("test.estimated")),
  );
  const chart = provisionalCurve(test.provisional).find((part) => part instanceof SVGElement);
  return h("section", { class: "card outcome unconfirmed" }, words, chart);
}

/** A reopened test has only the revisions that were approved. */
function reports({ result, revision }) {
  const revisions = result ? revision : revision - 1;
  return revisions > 0 && downloads(testApi(id), { revisions, query: result || revisions > 1 ? {} : { revision: 1 } });
}

// In the order of the page. Each takes the test and its history, and gives null if it has nothing to show.
const SECTIONS = [
  (test) => test.abandoned && h("p", { class: "callout warning" }, t("test.abandoned", { reason: test.abandoned })),
  verdictOf,
  // The address changes with the record, or the browser would keep the chart from before a reopening.
  (test, history) => test.result && outcomeCard(test.result, `${testApi(id)}/chart.svg?seq=${history.at(-1).seq}`),
  provisional,
  reports,
  siteForm,
  particulars,
  auditOf,
  blowRecord,
  (test, history) => historyOf(history),
];

function show(test, history, stations) {
  document.title = `${t("test.sample", test)} · labctl`;
  byId("heading").replaceChildren(
    h("div", { class: "titled" }, h("h1", {}, t("test.sample", test)), statusBadge(test.status), simulatedBadge(test.simulated)),
    h("p", { class: "muted" }, joined(test.id, told(test.method_title))),
  );
  byId("actions").replaceChildren(...actionsFor(test, stations, quietly(refresh)));
  const folds = () => [...document.querySelectorAll("[data-fold]")];
  const opened = folds().filter((fold) => fold.open).map((fold) => fold.dataset.fold);
  byId("sections").replaceChildren(...SECTIONS.map((section) => section(test, history)).filter(Boolean));
  for (const fold of folds()) fold.open = opened.includes(fold.dataset.fold);
}

let latest = 0;
let shown;

async function refresh() {
  const mine = ++latest;
  const [test, history, stations] = await Promise.all([testApi(id), `${testApi(id)}/history`, "/api/stations"].map(get));
  const version = JSON.stringify([language(), test, history.length]);
  if (mine !== latest || version === shown) return;
  shown = version;
  show(test, history, stations);
}

whenChanged((station) => (station.test?.id === id ? progressOf(station) : null), quietly(refresh));
