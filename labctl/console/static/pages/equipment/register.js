// The checks, the tins and the moulds of one station, and the buttons that begin its jobs.
import { ask, get, h, post, t, told } from "../../common.js";
import { keysButton } from "../../common/dialog.js";
import { send } from "../../common/http.js";
import { language } from "../../common/words.js";
import { benchUrl, simulatedBadge, when } from "../parts/format.js";
import { action, quietly } from "../parts/forms.js";
import { card, fold, table } from "../parts/layout.js";
import { recall, remember } from "../parts/memory.js";
import { translated } from "./job.js";
import { button, draw, prompt } from "./screen.js";

const RECENT_CHECKS = 10;
let seen = null;
let asked = 0;

const query = (values) => new URLSearchParams(values).toString();
const day = (iso) => new Date(`${iso}T12:00`).toLocaleDateString(["hi"].includes(language()) ? "hi-u-nu-latn" : "en-GB", { dateStyle: "medium" });
const badge = (kind, key) => h("span", { class: `badge ${kind}` }, t(key));

/** `ended` is the job that has just left this page, if one has. */
export function drawRegister(station, stations, ended) {
  const onBench = station.test?.status === "running" && station.test.sample;
  const facts = JSON.stringify([language(), station.name, station.job, station.checks_due, station.moulds, onBench, station.notice, ended?.id]);
  if (facts === seen) return;
  seen = facts;
  const load = quietly(async () => {
    const mine = ++asked;
    const register = await get(`/api/equipment?${query({ station: station.name })}`).catch((error) => ((seen = null), Promise.reject(error)));
    if (mine === asked) draw("register", [facts, register], () => parts({ station, stations, ended, onBench, register, load }));
  });
  load();
}

function parts(page) {
  const { station, stations, ended, onBench, register } = page;
  const operator = () => (document.body.dataset.account ? undefined : recall("equipment").operator || undefined);
  const begin = (task, more) => post("/api/jobs", { station: station.name, operator: operator(), task, ...more });
  const callout = (kind, text, ...more) => h("div", { class: `callout ${kind}`, role: "status" }, h("p", {}, text), more);
  const isBad = ended?.outcome.some(({ key }) => ["job.done.failed", "job.done.unread", "job.done.disputed", "job.done.nothing"].includes(key));
  const resume = (job) => action(() => post(`/api/jobs/${encodeURIComponent(job.id)}/resume`, { station: station.name }));
  return [
    h("div", { class: "headline" }, h("div", { class: "titled" }, h("h1", {}, t("title.equipment")), simulatedBadge(station.simulated)), stationChoice(station, stations), nameField()),
    ended?.status === "complete" && callout(isBad ? "warning" : "good", translated(ended.outcome)),
    !onBench && station.notice && callout("warning", told(station.notice)),
    onBench && callout("", t("equipment.bench_busy", { sample: onBench }), h("a", { class: "button", href: benchUrl(station.name) }, t("nav.bench"))),
    register.damage.map((text) => callout("problem", told(text))),
    register.paused.map((job) =>
      callout("warning", `${t(`equipment.paused.${job.task}`)} ${translated(job.outcome)}`, button(t("equipment.resume"), resume(job), "primary")),
    ),
    h("div", { class: "balances" }, register.balances.filter((each) => each.weight_g || each.checks.length).map((each) => balance(page, each, begin))),
    tins(page, begin),
    station.devices.mould && moulds(page, begin),
    !register.balances.some((each) => each.weight_g) && h("p", { class: "hint" }, t("equipment.no_checks")),
  ];
}

function stationChoice(station, stations) {
  const options = stations.map(({ name }) => h("option", { value: name, selected: name === station.name }, name));
  const onchange = ({ target }) => location.assign(`/equipment?${query({ station: target.value })}`);
  return stations.length > 1 && h("label", { class: "field" }, h("select", { onchange, "aria-label": t("equipment.station") }, options));
}

function nameField() {
  const [label, oninput] = [t("equipment.operator"), ({ target }) => remember("equipment", { operator: target.value.trim() })];
  const input = h("input", { value: recall("equipment").operator, placeholder: label, "aria-label": label, maxlength: 200, oninput });
  return !document.body.dataset.account && h("div", { class: "name" }, input, keysButton(input, () => label, "text"));
}

function balance({ station, register }, { roles, weight_g, limit_g, checks }, begin) {
  const last = checks.at(-1);
  const isDone = last?.at.startsWith(register.today);
  const verdict = ({ passed }) => (passed ? badge("good", "equipment.passed") : badge("bad", "equipment.failed"));
  const name = t(`device.${roles[0]}`);
  const chart = `/api/equipment/checks.svg?${query({ station: station.name, balance: roles[0], last: last?.record })}`;
  const columns = [[t("equipment.when"), ({ at }) => when(at), ""], [t("equipment.read"), ({ read_g }) => read_g], [t("equipment.result"), verdict, ""]];
  return h(
    "section",
    { class: "card stack", "data-balance": roles[0] },
    h("div", { class: "titled" }, h("h2", {}, name), isDone ? verdict(last) : weight_g && badge("warn", "equipment.due")),
    weight_g && h("div", { class: "actions" }, button(t("equipment.check", { weight_g, limit_g }), action(() => begin("check", { balance: roles[0] })), isDone && last.passed ? "" : "primary")),
    last && fold(t("equipment.over_time"), "", h("p", { class: "hint" }, t("equipment.chart")), h("img", { src: chart, loading: "lazy", alt: t("equipment.over_time") }), table(name, columns, checks.slice(-RECENT_CHECKS).reverse())),
  );
}

/** The first tin and the last, so that a keypad or a scanner can give it. A keyboard may type it whole. */
function askForRun(text, submit) {
  const asking = (key, then) => prompt({ text: `${t(text)} ${t(key)}`, label: t("equipment.tin_number"), isName: true, submit: then });
  const last = (first) => asking("equipment.last_tin", (tin) => submit(`${first}-${tin}`));
  return () => asking("equipment.first_tin", (first) => (/\d\s*[-,]/.test(first) ? submit(first) : last(first)));
}

async function saveLabels(run) {
  const content = await (await send(`/api/equipment/labels.pdf?${query({ tins: run })}`)).blob();
  h("a", { href: URL.createObjectURL(content), download: "tin-labels.pdf" }).click();
}

function tins({ station, register, load }, begin) {
  const remove = ({ tin }) =>
    ask({
      title: t("equipment.remove.title", { tin }),
      text: t("equipment.remove.text"),
      fields: [{ name: "reason", label: t("equipment.remove.reason"), required: false, usual: ["lost", "damaged"].map((why) => t(`equipment.remove.${why}`)) }],
      careful: true,
      confirm: t("equipment.remove"),
      submit: ({ reason }) => post("/api/equipment/remove-tin", { station: station.name, tin, reason: reason.trim() || null }).then(load),
    });
  const state = ({ is_old, is_disputed }) => is_old && badge("warn", is_disputed ? "equipment.disputed" : "equipment.old");
  const columns = [
    [t("equipment.tin"), ({ tin }) => h("strong", {}, tin), ""],
    [t("equipment.tare"), ({ tare_g }) => tare_g],
    [t("equipment.weighed_on"), (tin) => [day(tin.on), " ", state(tin)], ""],
    ["", (tin) => button(t("equipment.remove"), () => remove(tin))],
  ];
  const all = register.tins;
  const summary = t("equipment.tins.count", { count: all.length, old: all.filter((tin) => tin.is_old).length, days: register.keep_days });
  return card(
    t("equipment.tins"),
    h("p", { class: "muted" }, t("equipment.tins.why")),
    h(
      "div",
      { class: "actions" },
      button(t("equipment.run"), askForRun("equipment.run.text", (run) => begin("tins", { run })), all.length ? "" : "primary"),
      button(t("equipment.singly"), action(() => begin("tins"))),
      all.length > 0 && button(t("equipment.spot_check"), action(() => begin("tins", { spot_check: true }))),
      button(t("equipment.labels"), askForRun("equipment.labels.text", saveLabels)),
    ),
    all.length > 0 && keptOpen(fold(t("equipment.register"), summary, table(t("equipment.register"), columns, all))),
  );
}

function keptOpen(details) {
  details.open = Boolean(document.querySelector(`[data-fold="${CSS.escape(details.dataset.fold)}"]`)?.open);
  return details;
}

function moulds({ register }, begin) {
  const measure = ({ id, stated_cm3 }) => action(() => begin("mould", id ? { mould: id } : { nominal_cm3: stated_cm3 }));
  const columns = [
    [t("equipment.mould"), ({ id, stated_cm3 }) => h("strong", {}, id ?? t("equipment.mould.unnamed", { stated_cm3 })), ""],
    [t("equipment.volume"), ({ volume_cm3 }) => volume_cm3],
    [t("equipment.measured_on"), ({ measured_on }) => (measured_on ? day(measured_on) : "–"), ""],
    ["", (mould) => button(t("equipment.measure"), measure(mould))],
  ];
  const submit = (nominal_cm3) => begin("mould", { nominal_cm3 });
  const other = () => prompt({ text: t("equipment.other_mould.text"), label: t("equipment.volume"), submit });
  return card(
    t("equipment.moulds"),
    register.moulds.length > 0 && table(t("equipment.moulds"), columns, register.moulds),
    h("div", { class: "actions" }, button(t("equipment.other_mould"), other)),
  );
}
