// Putting a slip right at the bench. The original stays on the record.
import { ask, get, post, t, told } from "../common.js";
import { askFirst, reason } from "./losses.js";
import { refuse, testPath } from "./screen.js";

// With accounts, the server takes the name of whoever is logged in.
const amend = (test, correction) => post(`${testPath(test)}/amend`, { by: test.operator, ...correction });

/** `what` is the field and where it is. `how` says how its value is typed. */
export function correct(test, title, present, what, how = { pad: "number" }) {
  return ask({
    title: t("correct.title", { what: title }),
    fields: [{ name: "value", label: t("correct.value"), value: present ?? "", ...how }, reason("mistyped", "misread", "changed")],
    confirm: t("correct.confirm"),
    submit: (values) => amend(test, { ...what, ...values }),
  });
}

export const correctTin = (test, trial, tin) => correct(test, t("tin", { tin }), tin, { field: "tin", trial, tin }, { pad: "name" });

export const correctWater = (test, { number, water_added_g }) =>
  correct(test, t("entry.add_water"), water_added_g, { field: "water_g", trial: number });

export const correctPortion = (test, { label, water_g }) =>
  correct(test, t("reading.portion_water", { portion: label }), water_g, { field: "water_g", portion: label });

export const correctMethod = (test) =>
  get("/api/methods").then((methods) => {
    const options = methods.map(({ id, title }) => [id, told(title)]).sort(([a], [b]) => (b === test.method) - (a === test.method));
    return correct(test, t("new.method"), null, { field: "method" }, { options });
  }, refuse);

export const leaveOut = (test, trial, tin) =>
  askFirst(t("correct.leave_out", { tin }), t("correct.leave_out.text", { tin, trial }), {
    fields: [reason("spilt", "lost", "stone")],
    submit: (values) => amend(test, { field: "tin_left_out", value: "yes", trial, tin, ...values }),
  });

export const putBack = (test, trial, tin) =>
  ask({
    title: t("correct.put_back", { tin }),
    fields: [reason("found", "mistake")],
    submit: (values) => amend(test, { field: "tin_left_out", value: "no", trial, tin, ...values }),
  });
