// The bench between tests: what has happened, and what to do next.
import { ask, get, h, t } from "../common.js";
import { dayAndTime } from "../pages/parts/format.js";
import { intoOven } from "../pages/parts/into-oven.js";
import { addTrialButton, answerButton } from "./controls.js";
import { listen } from "./keys.js";
import { msUntil, weighDry } from "./oven.js";
import { button, here, refuse, send, station, testPath, tinsOf, waitingPortions } from "./screen.js";

const JUST_NOW_MS = 600_000;
const [BESIDE, IN_A_MENU] = [4, 12]; // waiting tests. The Tests page has them all

const link = (href, key, kind = "") => h("a", { href, class: `button answer ${kind}` }, t(key));
const resume = (test) => send(`${testPath(test)}/resume`, { station });

export const hasJob = ({ job }) => Boolean(job?.step);
export const isUnplugged = ({ devices }) => Object.values(devices).some(({ state }) => state === "no_signal");

export function restText(shown) {
  const { test } = shown;
  if (hasJob(shown)) return t("equipment.job_running");
  if (!test) return t(isUnplugged(shown) ? "rest.unplugged" : shown.weighing_only ? "rest.weighing_bench" : "rest.idle");
  if (test.result && test.result.mdd_g_cm3 === null) return t("rest.no_result");
  if (test.status === "complete" && test.result.repeat_at_pct !== null) {
    const { suspect } = test.result;
    return suspect ? t("rest.suspect", { trial: suspect.trial }) : t("rest.uncertain");
  }
  if (test.status === "paused" && test.tins_on_bench.length) return t("rest.tins_out", { tins: test.tins_on_bench.join(", ") });
  const isJustIn = test.oven_times.some(({ since }) => -msUntil(since) < JUST_NOW_MS) && tinsOf(test).some((tin) => tin.tin_dry_g === null);
  const cured = waitingPortions(test).map((portion) => portion.cured).sort()[0];
  const curing = cured && msUntil(cured) > 1000 && t("rest.curing", { time: dayAndTime(cured) });
  if (test.status === "drying" && isJustIn) return [t("rest.into_oven"), curing || t("rest.free")].join(" ");
  if (curing && ["paused", "drying"].includes(test.status)) return `${curing} ${t("rest.free")}`;
  if (cured && test.status === "drying") return t("rest.cured");
  return t(`rest.${test.status}`);
}

export function restControls(shown) {
  const { test, weighing_only } = shown;
  const newTest = (kind) => (weighing_only ? link(`/oven${here}`, "nav.oven", kind) : link(`/new${here}`, "nav.new", kind));
  const paused = test?.status === "paused" && !hasJob(shown);
  listen({ accept: paused ? () => resume(test) : null, scanned: hasJob(shown) ? null : weighDry, weighty: paused });
  if (hasJob(shown)) return link(`/equipment${here}`, "rest.job.open", "primary");
  if (paused) {
    const oven = test.tins_on_bench.length > 0 && answerButton(t("oven.put_in"), () => intoOven(test));
    return [answerButton(t("rest.resume"), () => resume(test), "primary"), oven, newTest()];
  }
  if (test?.status === "drying") {
    return [newTest("primary"), answerButton(t("rest.weigh_dry"), () => resume(test)), !weighing_only && addTrialButton(test)];
  }
  if (test?.result) return [link(`/tests/${encodeURIComponent(test.id)}`, "rest.open", "primary"), newTest()];
  return newTest("primary");
}

/** After a night with the power off, the station holds no test: they are in the records. */
async function waiting(simulated) {
  const { tests } = await get("/api/tests?status=paused&status=drying&limit=50");
  const offer = (test) => ({ label: [h("b", {}, test.sample), " ", t(`status.${test.status}`)], action: () => resume(test) });
  return tests.filter((test) => test.simulated === simulated).map(offer);
}

export const chooseWaiting = (simulated) =>
  waiting(simulated).then((choices) => {
    const text = !choices.length && t("rest.none_waiting");
    return ask({ title: t("rest.waiting"), text, choices: choices.slice(0, IN_A_MENU), layout: "waiting", confirm: null });
  }, refuse);

export function waitingTests(simulated) {
  const list = h("div", { class: "waiting" });
  waiting(simulated).then(
    (tests) => {
      const rows = tests.slice(0, BESIDE).map(({ label, action }) => button(label, action));
      list.append(...(rows.length ? rows : [h("p", { class: "muted" }, t("rest.none_waiting"))]));
    },
    (refusal) => list.append(h("p", { class: "error" }, refusal.message)),
  );
  return [h("h2", {}, t("rest.waiting")), list];
}
