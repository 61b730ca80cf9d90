import { ask, post, t } from "../../common.js";
import { testApi } from "./format.js";

/** Says when a test's filled tins went in: their drying time runs from then. */
export async function intoOven({ id, tins_on_bench }) {
  const title = t("oven.put_in");
  const wentIn = (hours) => post(`${testApi(id)}/tins-in-oven`, { hours_ago: Number(hours) });
  let hours = null;
  // The hours are asked apart, so that a tin's label that is scanned cannot be taken for them.
  const field = { name: "hours", label: t("oven.hours_ago"), pad: "number", pattern: "[0-9]*[.]?[0-9]+" };
  const earlier = () => (hours = ask({ title, fields: [field], submit: (typed) => wentIn(typed.hours) }));
  const text = t("oven.put_in.text", { tins: tins_on_bench.join(", ") });
  await ask({ title, text, choices: [{ label: t("oven.put_in.earlier"), action: earlier }], confirm: t("oven.put_in.confirm"), submit: () => wentIn(0) });
  await hours;
}
