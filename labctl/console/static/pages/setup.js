// The first visit. Nothing is in force until the last step, and a reload keeps the steps that are done.
import { get, h, post } from "../common.js";
import { action, refusal, showProblem } from "./parts/forms.js";
import { recall, remember } from "./parts/memory.js";
import { backup, restoring } from "./settings/backup.js";
import { USUAL_G, mouldBalance, tinBalance } from "./settings/balances.js";
import { button, either, field, fields } from "./settings/controls.js";
import { moulds } from "./settings/equipment.js";
import { formOf, show } from "./settings/frame.js";
import { laboratory } from "./settings/laboratory.js";
import { confirmed, pairThisBrowser } from "./settings/people.js";
import { rammer } from "./settings/rammer.js";

const byEye = (role) => ({ protocol: "manual", resolution_g: USUAL_G[role] });
const START = { name: "bench-1", method: "is2720-7", balances: { mould: byEye("mould"), tins: byEye("tins") }, rammer: { map: "manual" } };
const PASSWORD = { type: "password", autocomplete: "new-password" };

let content, memory, keepTyped;
let hasAccount = "account" in document.body.dataset;

const account = {
  title: "The first account",
  form() {
    const node = fields(
      field({}, "name", "Your name", { hint: "As it is to stand on the reports that you approve", maxlength: 100 }),
      field({}, "password", "Password", { hint: "10 characters or more", ...PASSWORD }),
      field({}, "again", "The same again", PASSWORD),
    );
    const ways = [["account", "Everyone logs in"], ["none", "No logins, on this computer only"]];
    const note = h("p", { class: "muted" }, "Either way, Settings can add accounts later.");

    async function read() {
      if (node.hidden || hasAccount) return {};
      const values = Object.fromEntries([...node.querySelectorAll("input")].map(({ name, value }) => [name, value]));
      if (!values.name.trim()) throw refusal("Fill this in.", "name");
      await post("/api/settings/accounts", { role: "approver", ...confirmed(values) });
      hasAccount = true;
      return {};
    }
    return { node: [either("way", "Logins", ways, "account", (way) => (node.hidden = way === "none")), node, note], read };
  },
};

const STEPS = [laboratory, mouldBalance, tinBalance, rammer, moulds, backup, ...(hasAccount ? [] : [account])];

async function finish() {
  const { station } = await post("/api/settings", { sections: content });
  remember(memory, null);
  const isDriven = hasAccount && content.rammer?.port;
  if (!isDriven) return location.assign(content.rammer ? "/new" : "/");
  const pair = action(() => pairThisBrowser(station).then(() => location.assign("/new")));
  const text = h("p", {}, "Only a paired browser can start the rammer. Pair this one only if you can see the rammer from here.");
  const buttons = [h("button", { class: "button primary" }, "Pair this browser"), h("a", { class: "button", href: "/new" }, "Not this one")];
  await show([h("h1", {}, "The station is set up"), formOf(pair, text, buttons)]);
}

/** Set-up may have been finished in another window, or before Back was pressed. */
async function unfinished() {
  const [file] = await get("/api/settings");
  if (!file || file.station) await new Promise(() => location.replace("/"));
  return file;
}

async function check(sections) {
  await post("/api/settings", { sections, check_only: true });
  content = sections;
}

/** Each step has its place in the browser's history. */
async function go(index) {
  await step(index);
  history.pushState({ index }, "");
}

async function step(index) {
  const { node, read, close } = await STEPS[index].form(content, null);
  const isLast = index === STEPS.length - 1;
  const take = async () => check({ ...content, ...(await read()) });
  const next = action(async () => {
    await unfinished();
    await take();
    remember(memory, { content, index });
    await (isLast ? finish() : go(index + 1));
  });
  // On going back too, unless reading the answers would make a folder or an account.
  keepTyped = () => [backup, account].includes(STEPS[index]) || take().catch(() => {});
  const leave = (to) => action(async () => (await keepTyped(), to()));
  const buttons = [
    h("button", { class: "button primary" }, isLast ? "Finish" : "Next"),
    index ? button("Back", leave(() => go(index - 1))) : button("Restore from a backup", leave(() => restoring(() => step(0)))),
  ];
  const heading = h("div", { class: "headline" }, h("h1", {}, STEPS[index].title), h("p", {}, `Set-up, step ${index + 1} of ${STEPS.length}`));
  await show([heading, formOf(next, node, buttons)], close);
  remember(memory, { content, index });
}

async function open() {
  memory = `setup.${(await unfinished()).path}`;
  const kept = recall(memory);
  content = kept.content ?? START;
  // The logo, or a map, may be gone.
  const index = await check(content).then(() => Math.min(kept.index ?? 0, STEPS.length - 1), () => 0);
  history.replaceState({ index }, "");
  await step(index);
  addEventListener("popstate", action(async () => {
    await unfinished();
    await keepTyped();
    await step(Math.min(history.state?.index ?? 0, STEPS.length - 1));
  }));
}

open().catch(showProblem);
