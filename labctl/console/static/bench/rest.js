// The bench between tests: what has happened, and what to do next.
import { get, h, t } from "../common.js";
import { answerButton } from "./controls.js";
import { listen } from "./keys.js";
import { button, send, station, testPath } from "./screen.js";

const link = (href, key, kind = "") => h("a", { href, class: `button answer ${kind}` }, t(key));
const resume = (test) => send(`${testPath(test)}/resume`, { station });

export function restText(test, weighingOnly) {
  if (weighingOnly && !test) return t("rest.weighing_bench");
  if (test?.result && test.result.mdd_g_cm3 === null) return t("rest.no_result");
  if (test?.status === "complete" && test.result.repeat_at_pct !== null) {
    const { suspect } = test.result;
    return suspect ? t("rest.suspect", { trial: suspect.trial }) : t("rest.uncertain");
  }
  return t(`rest.${test?.status ?? "idle"}`);
}

export function restControls(test, weighingOnly) {
  const here = `?station=${encodeURIComponent(station)}`;
  const newTest = (kind) => (weighingOnly ? link(`/oven${here}`, "nav.oven", kind) : link(`/new${here}`, "nav.new", kind));
  const paused = test?.status === "paused";
  listen({ accept: paused ? () => resume(test) : null });
  if (paused) return [answerButton(t("rest.resume"), () => resume(test), true), newTest()];
  if (test?.status === "drying") return [newTest("primary"), answerButton(t("rest.weigh_dry"), () => resume(test))];
  if (test?.result) return [link(`/tests/${encodeURIComponent(test.id)}`, "rest.open", "primary"), newTest()];
  return newTest("primary");
}

/** After a night with the power off, the station holds no test: they are in the records. */
export function waitingTests(simulated) {
  const list = h("div", { class: "waiting" });
  const row = (test) => button([h("b", {}, test.sample), t(`status.${test.status}`)], () => resume(test));
  get("/api/tests?status=paused&status=drying&limit=50").then(
    ({ tests }) => {
      const rows = tests.filter((test) => test.simulated === simulated).map(row);
      list.append(...(rows.length ? rows : [h("p", { class: "muted" }, t("rest.none_waiting"))]));
    },
    (refusal) => list.append(h("p", { class: "error" }, refusal.message)),
  );
  return [h("h2", {}, t("rest.waiting")), list];
}
