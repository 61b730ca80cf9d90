// The one instruction, where the test stands, and whatever is in its way.
import { h, t } from "../common.js";
import { stepControls } from "./controls.js";
import { restControls, restText } from "./rest.js";
import { byId, draw, fit, noticed, translated, unbroken } from "./screen.js";

export function drawTask(snapshot) {
  const { test } = snapshot;
  const step = test?.step;
  const text = step ? translated(step.messages) : restText(test, snapshot.weighing_only);
  const said = notices(snapshot);
  const moved = draw("controls", [test?.id, test?.status, step?.id], () => (step ? stepControls(test) : restControls(test, snapshot.weighing_only)));
  if (moved) byId("refusal").textContent = "";
  noticed(snapshot.notice);
  const changes = [
    moved,
    draw("where", where(test), () => where(test)),
    draw("instruction", text, () => typeset(text)),
    draw("notices", said, () => said.map(([kind, words]) => h("p", { class: kind }, unbroken(words)))),
  ];
  if (changes.includes(true)) fit();
}

// Where the style allows, each sentence has its own line.
const typeset = (text) => unbroken(text).replace(/([.।]) /g, "$1\n");

function where(test) {
  if (!test?.step) return t(`status.${test?.status ?? "idle"}`);
  const { trial, layer, tin } = test.step;
  const parts = [
    trial && t("where.trial", { trial }),
    layer && t("where.layer", { layer, layers: test.apparatus.layers }),
    tin && t("tin", { tin }),
  ];
  return parts.filter(Boolean).join(" · ") || test.sample;
}

function notices({ test, devices, notice, notice_messages, warning }) {
  // A device that this step does not use has only its badge, to leave the instruction its room.
  const step = test?.step;
  const roles = step ? [step.balance ?? (step.layer && "rammer")] : Object.keys(devices);
  const troubles = new Set(roles.map((role) => devices[role]?.trouble));
  const errors = [notice_messages ? translated(notice_messages) : notice, warning, ...troubles];
  // Only where the operator can still act on them.
  const deciding = ["add_water", "next_trial"].includes(step?.name) || test?.status === "drying";
  const advice = (deciding && test.provisional?.warnings) || [];
  return [
    ...errors.filter(Boolean).map((text) => ["error", text]),
    ...advice.map((message) => ["advice", translated([message])]),
  ];
}
