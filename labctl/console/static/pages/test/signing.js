// Amending, approving and rejecting a test, and what stands on its record of these.
import { ask, get, h, post } from "../../common.js";
import { testApi } from "../parts/format.js";
import { action } from "../parts/forms.js";
import { recall, remember } from "../parts/memory.js";
import { card, notes } from "../parts/layout.js";

const HEADING = {
  sample: "Sample", operator: "Tested by", gs: "Specific gravity", retained_pct: "Stone retained, %", project: "Project",
  contract: "Contract", chainage: "Chainage", description: "Soil", customer: "Customer", received: "Received",
};
const TIN = { tin_g: "empty", tin_wet_g: "wet", tin_dry_g: "dry" };

/** With accounts, the server knows the name. */
function signed(test, verb, { fields, body = (values) => values, ...dialog }) {
  const name = !document.body.dataset.account && { name: "by", label: "Your name", value: recall("signer").name ?? "" };
  async function submit({ by, ...values }) {
    await post(`${testApi(test.id)}/${verb}`, { ...body(values), by });
    remember("signer", { name: by });
  }
  return ask({ ...dialog, fields: [...fields, name].filter(Boolean), submit });
}

function amendable(test) {
  const differ = (key) => new Set(test.trials.map((trial) => trial[key]).filter(Boolean)).size > 1;
  const twoMoulds = differ("volume_cm3") || differ("mould");
  const ofTrial = ({ number: trial, ...t }) => [
    [`Trial ${trial}, full mould`, t.mould_soil_g, { field: "mould_soil_g", trial }],
    [`Trial ${trial}, empty mould`, t.mould_g, { field: "mould_g", trial }],
    [`Trial ${trial}, mould volume, cm³`, twoMoulds || differ("mould_g") ? t.volume_cm3 : null, { field: "volume_cm3", trial }],
    ...t.tins.flatMap((tin) =>
      Object.entries(TIN).map(([field, how]) => [`Trial ${trial}, ${how} tin ${tin.id}`, tin[field], { field, trial, tin: tin.id }]),
    ),
    [`Trial ${trial}, left out (yes or no)`, test.result && (t.left_out ? "yes" : "no"), { field: "left_out", trial }],
  ];
  return [
    ...test.trials.filter((trial) => !trial.discarded).flatMap(ofTrial).filter(([, now]) => now !== null),
    ...(twoMoulds ? [] : [["Mould volume, cm³", test.apparatus.volume_cm3, { field: "volume_cm3" }]]),
    ...Object.entries(HEADING).map(([field, label]) => [label, test[field] ?? "none", { field }]),
  ];
}

export function amend(test) {
  const values = amendable(test);
  return signed(test, "amend", {
    title: "Amend a value",
    text: `The original stays on the record.${test.status === "approved" ? " This begins a new revision, which needs its own approval." : ""}`,
    fields: [
      { name: "which", label: "Value", options: values.map(([label, now], index) => [index, `${label}: ${now}`]) },
      { name: "value", label: "It should be", required: false },
      { name: "reason", label: "Reason", maxlength: 1000 },
    ],
    body: ({ which, ...rest }) => ({ ...values[which][2], ...rest }),
    confirm: "Amend",
  });
}

export const leaveOut = (test) =>
  signed(test, "amend", {
    title: `Leave trial ${test.result.suspect.trial} out?`,
    text: "It stays on the record and on the report, but has no say in the curve. Amend can put it back.",
    fields: [{ name: "reason", label: "Reason", maxlength: 1000 }],
    body: ({ reason }) => ({ field: "left_out", trial: test.result.suspect.trial, value: "yes", reason, seq: test.seq }),
    confirm: "Leave out",
  });

const doubt = ({ suspect, reported_uncertainty: within }) =>
  (within ? `They are known to ± ${within.mdd} and ± ${within.omc}. ` : "") + (suspect ? `Trial ${suspect.trial} is suspect, and still counts. ` : "");

export const approve = (test) =>
  signed(test, "approve", {
    title: `Approve MDD ${test.result.reported.mdd ?? "–"} and OMC ${test.result.reported.omc ?? "–"}?`,
    text: `${doubt(test.result)}This fixes the result. A later change makes a new revision.`,
    fields: [{ name: "remark", label: "Remark, if any", required: false, maxlength: 1000 }],
    body: ({ remark }) => ({ remark: remark.trim() || null, seq: test.seq }),
    confirm: "Approve",
  });

export const reject = (test) =>
  signed(test, "reject", {
    title: "Reject this test?",
    fields: [{ name: "reason", label: "Reason", maxlength: 1000 }],
    body: ({ reason }) => ({ reason, seq: test.seq }),
    confirm: "Reject",
  });

export function verdictOf({ verdict, rejections, revision, result, revision_abandoned: givenUp }) {
  const callout = (text, kind = "warning") => h("p", { class: `callout ${kind}` }, text);
  const signature = ({ by, at, remark }) => `by ${by} on ${at.slice(0, 10)}. ${remark ?? ""}`;
  const pending = result ? `It replaces revision ${revision - 1}.` : `Revision ${revision - 1} can still be printed.`;
  const lines = [
    verdict?.approved && callout(`Revision ${revision} approved ${signature(verdict)}`, ""),
    !verdict && revision > 1 && callout(`Revision ${revision} is not approved yet. ${pending}`),
    ...rejections.map((rejection) => callout(`Rejected ${signature(rejection)}`)),
    givenUp && callout(`Reopened, and what was done then was abandoned: ${givenUp}`, ""),
  ].filter(Boolean);
  return lines.length > 0 && h("div", { class: "stack" }, lines);
}

export function auditOf(test) {
  const said = h("p", { role: "status" });
  const onclick = action(async () => {
    const { ok, problems } = await get(`/api/verify?${new URLSearchParams({ test: test.id })}`);
    said.textContent = ok ? "✓ Every event is as it was written." : `✕ ${problems[0].text}`;
  });
  const equipment = test.equipment.map(({ kind, id, calibration_due: due, overdue }) =>
    `${kind} ${id ?? ""}`.trim() + (due ? `: calibration due ${due}${overdue ? ", OVERDUE when used" : ""}.` : ": no calibration date."),
  );
  const verify = h("button", { type: "button", class: "button", onclick }, "Verify this record");
  return card("Record", notes(test.amendments.map(({ at, text }) => `${at.slice(0, 10)}: ${text}`), equipment), h("div", { class: "row" }, verify, said));
}
