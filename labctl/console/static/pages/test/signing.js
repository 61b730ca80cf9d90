// Amending, approving and rejecting a test, and what stands on its record of these.
import { ask, get, h, post, t, told } from "../../common.js";
import { testApi } from "../parts/format.js";
import { action } from "../parts/forms.js";
import { recall, remember } from "../parts/memory.js";
import { card, notes } from "../parts/layout.js";

const HEADING = ["sample", "operator", "gs", "retained_pct", "project", "contract", "chainage", "description", "customer", "received"];
const TIN = ["tin", "tin_g", "tin_wet_g", "tin_dry_g"];

/** With accounts, the server knows the name. */
function signed(test, verb, { fields, body = (values) => values, ...dialog }) {
  const name = !document.body.dataset.account && { name: "by", label: t("sign.name"), value: recall("signer").name ?? "" };
  async function submit({ by, ...values }) {
    await post(`${testApi(test.id)}/${verb}`, { ...body(values), by });
    remember("signer", { name: by });
  }
  return ask({ ...dialog, fields: [...fields, name].filter(Boolean), submit });
}

function amendable(test) {
  const differ = (key) => new Set(test.trials.map((trial) => trial[key]).filter(Boolean)).size > 1;
  const twoMoulds = differ("volume_cm3") || differ("mould");
  const ofTrial = ({ number: trial, ...its }) => [
    [t("sign.field.mould_soil_g", { trial }), its.mould_soil_g, { field: "mould_soil_g", trial }],
    [t("sign.field.mould_g", { trial }), its.mould_g, { field: "mould_g", trial }],
    [t("sign.field.volume_cm3", { trial }), twoMoulds || differ("mould_g") ? its.volume_cm3 : null, { field: "volume_cm3", trial }],
    [t("sign.field.water_g", { trial }), its.water_added_g, { field: "water_g", trial }],
    ...its.tins.filter((tin) => !tin.left_out).flatMap((tin) =>
      TIN.map((field) => [t(`sign.field.${field}`, { trial, tin: tin.id }), tin[field === "tin" ? "id" : field], { field, trial, tin: tin.id }]),
    ),
    [t("sign.field.left_out", { trial }), test.result && t(its.left_out ? "sign.yes" : "sign.no"), { field: "left_out", trial }],
  ];
  return [
    ...test.trials.filter((trial) => !trial.discarded).flatMap(ofTrial).filter(([, now]) => now !== null),
    ...(twoMoulds ? [] : [[t("sheet.volume"), test.apparatus.volume_cm3, { field: "volume_cm3" }]]),
    ...HEADING.map((field) => [t(`test.field.${field}`), test[field] ?? t("sign.none"), { field }]),
  ];
}

const stays = (test) => t(test.status === "approved" ? "sign.stays.approved" : "sign.stays");

export function amend(test) {
  const values = amendable(test);
  return signed(test, "amend", {
    title: t("sign.amend.title"),
    text: stays(test),
    fields: [
      { name: "which", label: t("sign.value"), options: values.map(([label, now], index) => [index, `${label}: ${now}`]) },
      { name: "value", label: t("sign.should_be"), required: false },
      { name: "reason", label: t("sign.reason"), maxlength: 1000 },
    ],
    body: ({ which, ...rest }) => ({ ...values[which][2], ...rest }),
    confirm: t("act.amend"),
  });
}

export const leaveOut = (test) =>
  signed(test, "amend", {
    title: t("sign.leave_out.title", test.result.suspect),
    text: t("sign.leave_out.text"),
    fields: [{ name: "reason", label: t("sign.reason"), maxlength: 1000 }],
    body: ({ reason }) => ({ field: "left_out", trial: test.result.suspect.trial, value: "yes", reason, seq: test.seq }),
    confirm: t("sign.leave_out"),
  });

/** The tins that count, or those that are left out. */
export const tinsOf = (test, areOut) =>
  test.trials
    .filter((trial) => !trial.discarded)
    .flatMap(({ number, tins }) => tins.filter((tin) => Boolean(tin.left_out) === areOut).map((tin) => ({ trial: number, tin: tin.id })));

function changeTin(test, value, key) {
  const tins = tinsOf(test, value === "no");
  const options = tins.map((each, index) => [index, t("sign.tin", each)]);
  return signed(test, "amend", {
    title: t(key),
    text: `${t(`${key}.text`)} ${test.status === "approved" ? stays(test) : ""}`,
    fields: [
      { name: "which", label: t("sheet.tin"), required: true, options: tins.length > 1 ? [["", ""], ...options] : options },
      { name: "reason", label: t("sign.reason"), maxlength: 1000 },
    ],
    body: ({ which, reason }) => ({ field: "tin_left_out", ...tins[which], value, reason, seq: test.seq }),
    confirm: t(value === "yes" ? "sign.leave_out" : "sign.put_back"),
  });
}

export const leaveTinOut = (test) => changeTin(test, "yes", "act.tin_out");
export const putTinBack = (test) => changeTin(test, "no", "act.tin_back");

const caveats = ({ suspect, reported_uncertainty: within }) =>
  [within && t("sign.within", within), suspect && t("sign.suspect", suspect), t("sign.fixes")].filter(Boolean).join(" ");

export const approve = (test) =>
  signed(test, "approve", {
    title: t("sign.approve.title", { mdd: test.result.reported.mdd ?? "–", omc: test.result.reported.omc ?? "–" }),
    text: caveats(test.result),
    fields: [{ name: "remark", label: t("sign.remark"), required: false, maxlength: 1000 }],
    body: ({ remark }) => ({ remark: remark.trim() || null, seq: test.seq }),
    confirm: t("act.approve"),
  });

export const reject = (test) =>
  signed(test, "reject", {
    title: t("sign.reject.title"),
    fields: [{ name: "reason", label: t("sign.reason"), maxlength: 1000 }],
    body: ({ reason }) => ({ reason, seq: test.seq }),
    confirm: t("act.reject"),
  });

export function verdictOf({ verdict, rejections, revision, result, revision_abandoned: givenUp }) {
  const callout = (text, kind = "warning") => h("p", { class: `callout ${kind}` }, text);
  const signature = (key, { by, at, remark }) => `${t(key, { revision, by, day: at.slice(0, 10) })} ${remark ?? ""}`;
  const pending = t(result ? "sign.pending.replaces" : "sign.pending.printable", { revision, earlier: revision - 1 });
  const lines = [
    verdict?.approved && callout(signature("sign.approved", verdict), ""),
    !verdict && revision > 1 && callout(pending),
    ...rejections.map((rejection) => callout(signature("sign.rejected", rejection))),
    givenUp && callout(t("sign.given_up", { reason: givenUp }), ""),
  ].filter(Boolean);
  return lines.length > 0 && h("div", { class: "stack" }, lines);
}

export function auditOf(test) {
  const said = h("p", { role: "status" });
  const onclick = action(async () => {
    const { ok, problems } = await get(`/api/verify?${new URLSearchParams({ test: test.id })}`);
    said.textContent = ok ? `✓ ${t("sign.verified")}` : `✕ ${told(problems[0].text)}`;
  });
  const equipment = test.equipment.map(({ kind, id, calibration_due: due, overdue }) =>
    t(due ? `sign.calibration.${overdue ? "overdue" : "due"}` : "sign.calibration.none", { name: `${told(kind)} ${id ?? ""}`.trim(), due }),
  );
  const verify = h("button", { type: "button", class: "button", onclick }, t("sign.verify"));
  return card(t("sign.record"), notes(test.amendments.map(({ at, text }) => `${at.slice(0, 10)}: ${told(text)}`), equipment), h("div", { class: "row" }, verify, said));
}
