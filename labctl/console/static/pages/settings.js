import { get, h, onStations, post } from "../common.js";
import { count, joined, when } from "./parts/format.js";
import { action, showProblem } from "./parts/forms.js";
import { table } from "./parts/layout.js";
import { backup } from "./settings/backup.js";
import { mouldBalance, tinBalance } from "./settings/balances.js";
import { button } from "./settings/controls.js";
import { calibrations, checks, moulds, precision, tares } from "./settings/equipment.js";
import { formOf, problem, show } from "./settings/frame.js";
import { laboratory } from "./settings/laboratory.js";
import { people, summary } from "./settings/people.js";
import { rammer } from "./settings/rammer.js";

const SECTIONS = { laboratory, "mould-balance": mouldBalance, "tin-balance": tinBalance, rammer, moulds, calibration: calibrations, checks, tares, backup, precision };
const PAGE = 50;

const link = (part, station) => `/settings?${new URLSearchParams({ ...(station && { station }), part })}`;
const back = (label) => h("a", { class: "button", href: "/settings" }, label);

function tile(href, title, text, device) {
  return h("li", {}, h("a", { href }, h("strong", {}, title), h("span", {}, text), device && h("span", { class: "live", ...device })));
}

async function overview(files, saved) {
  const tiles = (file) =>
    Object.entries(SECTIONS).map(([part, { title, role, summary }]) =>
      tile(link(part, file.station), title, summary(file.content), role && { "data-of": file.station, "data-role": role }),
    );
  const station = (file) => [
    files.length > 1 && h("h2", {}, `Station ${file.station}`),
    h("ul", { class: "tiles" }, tiles(file)),
    h("p", { class: "hint" }, `These are kept in ${file.path}, which may also be edited by hand.`),
  ];
  const shared = [tile(link("people"), "Accounts", summary(await get("/api/settings/people"))), tile(link("changes"), "Changes", "Who changed what, and when")];
  await show([
    h("div", { class: "headline" }, h("h1", {}, "Settings"), saved && h("p", { role: "status", class: "saved" }, `${saved}: saved, and in force.`)),
    problem(),
    files.length ? files.flatMap(station) : h("p", { class: "callout" }, "A simulated station has no settings."),
    h("ul", { class: "tiles" }, shared),
  ]);
  onStations((stations) => {
    for (const note of document.querySelectorAll(".live")) {
      const device = stations.find(({ name }) => name === note.dataset.of)?.devices[note.dataset.role];
      note.textContent = device?.trouble ?? device?.text ?? "";
      note.classList.toggle("amiss", Boolean(device?.trouble));
    }
  });
}

async function edit(part, { station, version, content }) {
  const { node, read, close } = await SECTIONS[part].form(content, station);
  const save = action(async () => {
    await post("/api/settings", { station, version, sections: await read() });
    location.assign(`/settings?${new URLSearchParams({ saved: part })}`);
  });
  await show([h("h1", {}, SECTIONS[part].title), formOf(save, node, h("button", { class: "button primary" }, "Save"), back("Cancel"))], close);
}

async function changes(known = []) {
  const page = await get(`/api/settings/changes${known.length ? `?before=${known.at(-1).number}` : ""}`);
  const all = [...known, ...page];
  const who = ({ by, by_hand }) => by ?? (by_hand ? "Someone, in the file" : "This computer");
  const what = (lines) => (lines.length > 4 ? h("details", {}, h("summary", {}, count(lines.length, "setting")), lines.map(each)) : lines.map(each));
  const each = (line) => h("div", {}, line);
  const columns = [["When and who", (change) => [when(change.at), joined(who(change), change.station)].map(each), "who"], ["What", (change) => what(change.what), "what"]];
  const older = page.length === PAGE && button("Older changes", action(() => changes(all)));
  const listed = all.length ? table("Changes", columns, all) : h("p", { class: "muted" }, "Nothing has been changed here yet.");
  await show([h("h1", {}, "Changes"), h("div", { class: "card stack" }, listed, problem(), h("div", { class: "actions" }, back("Back"), older))]);
}

async function open() {
  const { part, station, saved } = Object.fromEntries(new URLSearchParams(location.search));
  const files = await get("/api/settings");
  const file = files.find((each) => each.station === station);
  if (part === "changes") return changes();
  if (part === "people") {
    const node = await people(await get("/api/stations"));
    return show([h("h1", {}, "Accounts"), h("div", { class: "card stack" }, node, problem()), h("div", { class: "actions" }, back("Back"))]);
  }
  if (file && Object.hasOwn(SECTIONS, part)) return edit(part, file);
  history.replaceState(null, "", "/settings"); // or loading it again would say "saved" again
  return overview(files, Object.hasOwn(SECTIONS, saved) && SECTIONS[saved].title);
}

open().catch(showProblem);
