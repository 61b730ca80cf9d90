// The mould balance and the tin balance.
import { get, h } from "../../common.js";
import { joined } from "../parts/format.js";
import { action, refusal } from "../parts/forms.js";
import { fold } from "../parts/layout.js";
import { button, calibration, either, field, fields, withValues } from "./controls.js";
import { lessonPanel } from "./lesson.js";
import { mustBeFree, portPicker } from "./ports.js";

export const USUAL_G = { mould: 1, tins: 0.01 };
// Anything less is taken for kilograms, as a plate gives them.
const LEAST_G = {
  mould: { capacity_g: [1000, "15 kg is 15000"], resolution_g: [0.01, "0.001 kg is 1"] },
  tins: { capacity_g: [50, "2 kg is 2000"] },
};
const OF_THE_INSTRUMENT = ["capacity_g", "resolution_g", "id", "calibration_due", "check"];
const OF_THE_PROTOCOL = ["frame", "pattern", "poll", "serial"];

export const isShared = ({ balances }) => Boolean(balances.tins.port) && balances.tins.port === balances.mould?.port;
const only = (entry, keep) => Object.fromEntries(Object.entries(entry).filter(([key, value]) => value !== null && keep(key)));

function summary(role, content) {
  const entry = content.balances[role];
  if (!entry) return "None";
  if (role === "tins" && isShared(content)) return "The same as the mould balance";
  const how = entry.protocol === "manual" ? "Read by eye" : `${entry.protocol} on ${entry.port}`;
  return joined(how, entry.on_print && "sends on PRINT", `to ${entry.resolution_g} g`);
}

async function form(role, given) {
  const key = `balances.${role}`;
  const isBoth = role === "mould" && isShared(given);
  const own = isBoth ? [key, "balances.tins"] : [key];
  const { protocols } = await get("/api/settings/ports");
  let content = structuredClone(given);
  const entry = () => (content.balances[role] ??= { protocol: "manual", resolution_g: USUAL_G[role] });
  const instrument = () => only(entry(), (name) => OF_THE_INSTRUMENT.includes(name));
  let way = role === "tins" && isShared(given) ? "same" : entry().protocol === "manual" ? "eye" : "cable";
  let port = entry().port ?? ""; // the one that `entry` describes
  const [body, known] = [h("div", { class: "stack" }), h("div", { class: "stack" })];

  const lesson = lessonPanel((view) => {
    const found = view ? { ...only(view.settings, () => true), resolution_g: view.resolution_g ?? entry().resolution_g } : {};
    content.balances[role] = { ...instrument(), ...found };
    if (view) port = document.getElementById(`${key}.port`).value = view.settings.port;
    drawKnown();
  });

  const sizes = (isNeeded) =>
    fields(
      field(content, `${key}.resolution_g`, "It reads to, g", { number: true, required: true, hint: "The smallest step of its display" }),
      field(content, `${key}.capacity_g`, "Its capacity, g", { number: true, required: isNeeded, hint: isNeeded ? "“Max” on its plate" : "“Max” on its plate. Optional" }),
      (entry().id || entry().calibration_due) && calibration(content, key, "This balance"),
    );

  function drawKnown() {
    const named = protocols.map((name) => [name, name]);
    const details = fields(
      field(content, `${key}.protocol`, "Protocol", { options: [["", "Not yet known"], ...named] }),
      field(content, `${key}.on_print`, "It sends", { options: [["", "All the time, or when asked"], ["true", "Once, on PRINT"]] }),
      field(content, `${key}.baud`, "Baud rate", { number: true, hint: "Empty for the maker's" }),
      field(content, `${key}.framing`, "Framing", { hint: "Such as 8N1. Empty for the maker's" }),
      entry().frame && field(content, `${key}.frame`, "Its frame", { readonly: true }),
    );
    const isKnown = entry().protocol;
    const folded = fold("Details", isKnown ? summary(role, { balances: { tins: {}, [role]: entry() } }) : "If you know its protocol", details);
    known.replaceChildren(...[isKnown && sizes(true), folded].filter(Boolean));
    if (!isKnown) details.querySelector("select").addEventListener("change", () => known.children[1] || known.prepend(sizes(true)));
  }

  const find = action(async () => {
    const chosen = document.getElementById(`${key}.port`).value.trim();
    if (!chosen) throw refusal("Choose the port that the balance is on.", `${key}.port`);
    mustBeFree(given, chosen, ...own);
    content.balances[role] = instrument();
    drawKnown();
    await lesson.begin(chosen).catch((error) => Promise.reject(Object.assign(error, { field: error.field && `${key}.port` })));
  });

  function draw(chosen) {
    way = chosen;
    lesson.close();
    content = structuredClone(given);
    if (way === "eye") content.balances[role] = { protocol: "manual", ...instrument() };
    else if (entry().protocol === "manual" || (role === "tins" && isShared(given))) content.balances[role] = instrument();
    const parts = {
      eye: () => [sizes(false)],
      same: () => [h("p", { class: "muted" }, "A tin needs 2500 times as much soil as the balance's step: 250 g for 0.1 g. Results say so if it has less.")],
      cable: () => [fields(portPicker(content, `${key}.port`, "socket://host:port")), h("div", { class: "actions" }, button("Find the balance", find)), lesson.node, known],
    };
    drawKnown();
    body.replaceChildren(...parts[way]());
  }

  function read() {
    const { balances } = withValues(content, body);
    if (way === "same") balances.tins = balances.mould;
    for (const [name, [least, example]] of Object.entries(LEAST_G[role])) {
      const isNew = balances[role][name] !== given.balances[role]?.[name];
      if (way !== "same" && isNew && balances[role][name] < least) throw refusal(`Give this in grams: ${example}.`, `${key}.${name}`);
    }
    if (way === "cable") mustBeFree(given, balances[role].port, ...own);
    if (way === "cable" && !balances[role].protocol) throw refusal("labctl does not know this balance yet. Press “Find the balance” once, and answer each question with “Tell labctl”.");
    // Another cable may lead to another balance, which would then be refused for its serial number.
    if (way === "cable" && (balances[role].port !== port || balances[role].on_print)) delete balances[role].serial;
    if (way === "cable" && balances[role].protocol !== entry().protocol) for (const name of OF_THE_PROTOCOL) delete balances[role][name];
    if (isBoth) balances.tins = balances.mould;
    return { balances };
  }

  const ways = [["eye", "I read it, and type the weight"], ["cable", "It is connected by a cable"]];
  if (role === "tins" && given.balances.mould?.port) ways.push(["same", "The mould balance weighs tins too"]);
  draw(way);
  const note = isBoth && h("p", { class: "muted" }, "It weighs tins too, so this changes the tin balance as well.");
  return { node: [either("way", "How it is read", ways, way, draw), note, body], read, close: lesson.close };
}

const section = (role, title) => ({ title, role, summary: (content) => summary(role, content), form: (content) => form(role, content) });

export const mouldBalance = section("mould", "Mould balance");
export const tinBalance = section("tins", "Tin balance");
