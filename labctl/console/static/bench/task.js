// The one instruction, where the test stands, and whatever is in its way.
import { h, t, told } from "../common.js";
import { stepControls } from "./controls.js";
import { hasJob, isUnplugged, restControls, restText } from "./rest.js";
import { asked, byId, draw, fit, noticed, tinsOf, translated, trialsExpected, unbroken } from "./screen.js";

let obstacles = [];

export function drawTask(shown) {
  const { test } = shown;
  const step = asked(test);
  const text = step ? translated(step.messages) : restText(shown);
  const said = notices(shown);
  // A correction keeps the step, but may change what it offers.
  const facts = [test?.id, test?.status, step?.id, test?.amendments.length, test?.tins_on_bench, hasJob(shown)];
  const moved = draw("controls", facts, () => (step ? stepControls(shown) : restControls(shown)));
  const [before, now] = [obstacles, (obstacles = obstaclesOf(shown))];
  const isCleared = before.some((each) => !now.includes(each));
  if (moved || isCleared) byId("refusal").textContent = "";
  noticed(shown.notice);
  const changes = [
    moved,
    isCleared,
    draw("where", where(shown), () => where(shown)),
    draw("instruction", text, () => typeset(text)),
    draw("notices", said, () => said.map(([kind, words]) => h("p", { class: kind }, unbroken(words)))),
  ];
  if (changes.includes(true)) fit();
}

/** What a command may be refused for. A refusal goes when one of these does. */
function obstaclesOf({ devices, warning }) {
  const ofDevice = ([role, { state, interlock, fault }]) =>
    [["no_signal", "overload", "off_zero", "running"].includes(state) && state, interlock, fault].filter(Boolean).map((what) => `${role} ${what}`);
  return [...Object.entries(devices).flatMap(ofDevice), ...(warning ? [warning] : [])];
}

// Where the style allows, each sentence has its own line.
const typeset = (text) => unbroken(text).replace(/([.।]) /g, "$1\n");

function where(shown) {
  const { test } = shown;
  if (!test?.step && hasJob(shown)) return t("status.job");
  if (!test?.step) return t(`status.${test?.status ?? (isUnplugged(shown) ? "unplugged" : "idle")}`);
  const { name, trial, layer, tin, portion } = asked(test);
  const isCounted = trial && name !== "weigh_dry_tin" && !shown.isErrand;
  const parts = [
    isCounted ? t("where.trial.of", { trial, trials: Math.max(trial, trialsExpected(test)) }) : trial && t("where.trial", { trial }),
    portion && t("portion", { portion }),
    layer && t("where.layer", { layer, layers: test.apparatus.layers }),
    tin && t("tin", { tin }),
    name === "weigh_dry_tin" && !shown.isErrand && t("where.left", { count: stillWet(test) }),
  ];
  return parts.filter(Boolean).join(" · ") || test.sample;
}

const stillWet = (test) => tinsOf(test).filter((tin) => tin.tin_dry_g === null).length;

function notices({ test, errand, isErrand, devices, notice, notice_messages, warning, checks_due }) {
  // One device at most says what is wrong with it. The others have only their badges, to leave the instruction its room.
  const step = asked(test);
  const roles = step ? [step.balance ?? (step.layer && "rammer")] : Object.keys(devices);
  const trouble = roles.map((role) => devices[role]?.trouble).find(Boolean);
  const english = [!notice_messages && notice, !isErrand && step?.name !== "mix_portion" && warning, trouble].filter(Boolean);
  const errors = [...(notice_messages ? [translated(notice_messages)] : []), ...english.map(told)];
  // Only where the operator can still act on them, and the instruction does not say the same.
  const isSaid = test?.step?.then?.messages.some(({ key }) => key.startsWith("next_trial."));
  const deciding = ["add_water", "take_portion", "next_trial"].includes(step?.name) || test?.status === "drying";
  const advice = [...((deciding && !isSaid && test.provisional?.warnings) || []), ...((!step && checks_due) || [])];
  const news = errand && !isErrand && (errand.result ? t("errand.complete", errand) : t("errand.left", { ...errand, count: stillWet(errand) }));
  return [
    ...errors.map((text) => ["error", text]),
    ...advice.map((message) => ["advice", translated([message])]),
    ...(news ? [["news", news]] : []),
  ];
}
