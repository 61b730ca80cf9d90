// What a sheet gave: how it was read, its tests, and one of them in full.
import { h } from "../../common.js";
import { count, joined, simulatedBadge, unit } from "../parts/format.js";
import { card, fold, listed, notes } from "../parts/layout.js";
import { outcomeCard, trialsCard } from "../parts/result.js";

const MOST_LISTED = 200;

const nameOf = (result, index) => (result.sample ? `Sample ${result.sample}` : `Test ${index + 1}`);

function inFull(result, title) {
  const chart = result.chart_svg && `data:image/svg+xml;charset=utf-8,${encodeURIComponent(result.chart_svg)}`;
  return [
    h("div", { class: "titled" }, h("h2", {}, title), h("span", { class: "muted" }, result.method), simulatedBadge(result.simulated)),
    outcomeCard(result, chart),
    !chart && result.trials.length > 0 && notes("Curves are drawn for a file's first tests only."),
    trialsCard(result),
  ].filter(Boolean);
}

function verdict({ findings }) {
  const of = (severity) => findings.filter((finding) => finding.severity === severity).length;
  if (of("error")) return h("span", { class: "badge bad" }, `✕ ${count(of("error"), "error")}`);
  return of("warning") > 0 && h("span", { class: "badge warn" }, `▲ ${count(of("warning"), "warning")}`);
}

function chooser(results, first, choose) {
  const list = h("ul", { class: "records" });
  const more = h("p", { class: "muted" });
  let chosen = first;

  function line([index, result]) {
    const { mdd, mdd_unit, omc } = result.reported;
    const cells = [
      ["record-name", nameOf(result, index), joined(result.method, count(result.trials.length, "trial"))],
      mdd ? ["record-figures", `MDD ${mdd} ${unit(mdd_unit)}`, `OMC ${omc} %`] : ["record-figures muted", "No result", ""],
    ];
    function onclick(event) {
      event.preventDefault();
      list.querySelector("[aria-current]")?.removeAttribute("aria-current");
      event.currentTarget.setAttribute("aria-current", "true");
      choose((chosen = index));
    }
    return listed({ href: "#result", "aria-current": index === chosen && "true", onclick }, cells, verdict(result));
  }

  function narrow(text) {
    const found = [...results.entries()].filter(([i, result]) => nameOf(result, i).toLowerCase().includes(text.toLowerCase()));
    list.replaceChildren(...found.slice(0, MOST_LISTED).map(line));
    more.textContent = `${found.length - MOST_LISTED} more. Type part of a name to find one.`;
    more.hidden = found.length <= MOST_LISTED;
  }

  narrow("");
  const search = h("label", { class: "field" }, "Find a sample", h("input", { type: "search", oninput: ({ target }) => narrow(target.value) }));
  return card(`${results.length} tests in this file`, results.length > 4 && search, list, more);
}

/** `place.index` is the test on show, which outlasts a change of fit or of G. */
export function sheetResults({ read_as: readAs, results, understanding }, place, reportOf) {
  const shown = h("div", { class: "stack", id: "result" });
  const several = results.length > 1;
  function choose(index) {
    place.index = index;
    shown.replaceChildren(...inFull(results[index], several || results[0].sample ? nameOf(results[index], index) : "Result"));
    if (results[index].trials.length) shown.append(reportOf(index));
  }
  choose(place.index);
  const reading = fold("How the sheet was read", "", h("ul", { class: "read-as" }, readAs.map((line) => h("li", {}, line))));
  reading.open = !understanding;
  const pick = (index) => {
    choose(index);
    shown.scrollIntoView({ block: "nearest" });
  };
  return [several && chooser(results, place.index, pick), shown, readAs.length > 0 && reading].filter(Boolean);
}
