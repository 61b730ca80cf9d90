import { get, onLanguage, t } from "../common.js";
import { byId, counted, joined, simulatedBadge, statusBadge, testUrl, unit, when } from "./parts/format.js";
import { choose, clearProblems, showProblem } from "./parts/forms.js";
import { listed } from "./parts/layout.js";

const PAGE = 25;
const TYPING_MS = 150;
let next = null;
let latest = 0;
let typing;

function record(test) {
  const cells = [
    ["record-name", test.sample, joined(test.id, test.method)],
    ["record-when", when(test.started), joined(test.operator, test.station)],
    test.mdd
      ? ["record-figures", `MDD ${test.mdd} ${unit(test.mdd_unit)}`, `OMC ${test.omc} %`]
      : ["record-figures muted", t("tests.no_result"), counted("tests.trials", test.trials)],
  ];
  return listed({ href: testUrl(test.id) }, cells, statusBadge(test.status), simulatedBadge(test.simulated));
}

async function load(before) {
  const [search, status] = [byId("search").value.trim(), byId("status").value];
  const filter = Object.entries({ search, status }).filter(([, value]) => value);
  history.replaceState(null, "", filter.length ? `?${new URLSearchParams(filter)}` : location.pathname);
  const query = new URLSearchParams({ search, limit: PAGE, ...(before && { before }) });
  for (const each of status.split(" ").filter(Boolean)) query.append("status", each);
  const mine = ++latest;
  const found = await get(`/api/tests?${query}`);
  if (mine !== latest) return; // a slow answer to an earlier search
  clearProblems();
  const list = byId("tests");
  list[before ? "append" : "replaceChildren"](...found.tests.map(record));
  next = found.next;
  const shown = list.children.length;
  byId("older").hidden = next === null;
  byId("count").textContent = next === null ? counted("tests.count", shown) : t("tests.newest", { count: shown });
  byId("empty").hidden = shown > 0;
  byId("empty").firstElementChild.textContent = t(filter.length ? "tests.no_match" : "tests.none");
}

const reload = () => load().catch(showProblem);
const asked = new URLSearchParams(location.search);
for (const name of ["search", "status"]) if (asked.has(name)) choose(byId(name), asked.get(name));
byId("filter").addEventListener("submit", (event) => event.preventDefault());
byId("filter").addEventListener("input", () => {
  clearTimeout(typing);
  byId("older").hidden = true; // its place in the list belongs to the old search
  typing = setTimeout(reload, TYPING_MS);
});
byId("older").addEventListener("click", () => load(next).catch(showProblem));
addEventListener("pageshow", ({ persisted }) => persisted && reload());
onLanguage(reload);
reload();
