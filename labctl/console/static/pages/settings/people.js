// Accounts, tokens and paired browsers. Each change is made at once.
import { ask, get, h, post } from "../../common.js";
import { count, joined, stationApi, when } from "../parts/format.js";
import { action, refusal } from "../parts/forms.js";
import { button } from "./controls.js";

const API = "/api/settings";
const ROLES = [["operator", "Operator: runs and amends tests"], ["approver", "Approver: also approves, and changes settings"], ["viewer", "Viewer: only reads"]];
const NAME = { name: "name", label: "Name", maxlength: 100 };
const PASSWORD = { name: "password", label: "Password, of 10 characters or more", type: "password", autocomplete: "new-password" };
const AGAIN = { ...PASSWORD, name: "again", label: "The same again" };
const roleField = (first) => ({ name: "role", label: "Role", options: ROLES.toSorted((one) => -(one[0] === first)) });

export function confirmed({ again, ...values }) {
  if (again !== values.password) throw refusal("The two passwords differ.", "again");
  return values;
}

export async function pairThisBrowser(station) {
  await post(`${stationApi(station)}/pair`, { code: await post(`${API}/pairing-code`, { name: station }) });
}

const line = (name, about, ...buttons) =>
  h("li", {}, h("span", {}, h("strong", {}, name), " ", h("span", { class: "muted" }, about)), h("span", { class: "actions" }, buttons));

export const summary = ({ accounts, tokens, pairings }) =>
  accounts.length ? joined(count(accounts.length, "account"), count(tokens.length, "token"), count(pairings.length, "paired browser")) : "None: no login is needed";

export async function people(stations) {
  const node = h("div", { class: "stack" });
  const secret = h("div", { class: "callout secret", role: "status", hidden: true });

  function reveal(text, value) {
    secret.replaceChildren(h("p", {}, text), h("code", {}, value));
    Object.assign(secret, { hidden: false }).scrollIntoView({ block: "center" });
  }

  const asking = (label, dialog, kind) => button(label, action(async () => (await ask(dialog)) && draw()), kind);
  const change = (name) => (values) => post(`${API}/accounts/change`, { name, ...values });
  const revoke = (id, title, text) => asking("Revoke", { title, text, confirm: "Revoke", submit: () => post(`${API}/revoke`, { name: id }) }, "danger");

  const account = ({ name, role }) =>
    line(
      name,
      role,
      asking("Role", { title: name, fields: [roleField(role)], submit: change(name) }),
      asking("Password", { title: name, text: "It is logged out everywhere else.", fields: [PASSWORD, AGAIN], submit: (values) => change(name)(confirmed(values)) }),
      asking("Remove", { title: `Remove ${name}?`, text: "The name stays in the records.", confirm: "Remove", submit: () => post(`${API}/accounts/remove`, { name }) }, "danger"),
    );

  const addAccount = (isFirst) =>
    asking("Add an account", {
      title: isFirst ? "The first account" : "A new account",
      text: isFirst && "It is an approver. From then on, everyone must log in.",
      fields: [NAME, ...(isFirst ? [] : [roleField("operator")]), PASSWORD, AGAIN],
      submit: (values) => post(`${API}/accounts`, { role: "approver", ...confirmed(values) }),
    });

  const addToken = () =>
    asking("Make a token", {
      title: "A token, for a program such as a LIMS",
      fields: [NAME, roleField("viewer")],
      submit: async (values) => reveal(`The token ${values.name}. Keep it now: it cannot be shown again.`, await post(`${API}/tokens`, values)),
    });

  const pairing = (name) => [
    asking(`Pair this browser with ${name}`, { title: "Can you see the rammer from here?", text: "A paired browser can start it.", confirm: "Yes, pair it", submit: () => pairThisBrowser(name) }),
    button(`Code for ${name}`, action(async () => reveal(`Start a layer in a browser that is in sight of the rammer, and type this there within 5 minutes.`, await post(`${API}/pairing-code`, { name })))),
  ];

  const part = (title, lines, ...buttons) => [h("h2", {}, title), lines.length > 0 && h("ul", { class: "holders" }, lines), h("div", { class: "actions" }, buttons)];

  async function draw() {
    const session = await get("/api/session").catch(() => ({}));
    if ((session.role ?? undefined) !== document.body.dataset.role || session.account === undefined) return location.reload();
    const { accounts, tokens, pairings } = await get(`${API}/people`);
    const token = ({ id, name, role, at }) => line(name, joined(role, when(at)), revoke(id, `Revoke ${name}?`, "The program that holds it is shut out."));
    const paired = ({ id, name, granted_by, at }) => line(name, joined(`by ${granted_by}`, when(at)), revoke(id, "End this pairing?", "That browser can no longer start the rammer."));
    const driven = stations.filter(({ devices }) => devices.rammer).map(({ name }) => name);
    const parts = [
      part("People", accounts.map(account), addAccount(!accounts.length)),
      accounts.length > 0 && part("Tokens", tokens.map(token), addToken()),
      accounts.length > 0 && (driven.length > 0 || pairings.length > 0) && part("Browsers that may start the rammer", pairings.map(paired), driven.map(pairing)),
    ];
    node.replaceChildren(...parts.flat(2).filter(Boolean));
  }

  await draw();
  return [node, secret];
}
