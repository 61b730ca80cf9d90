// Moulds, calibration dates, check weights, tares, and how closely the laboratory works.
import { h } from "../../common.js";
import { joined } from "../parts/format.js";
import { refusal } from "../parts/forms.js";
import { isShared } from "./balances.js";
import { button, calibration, field, fields, withValues } from "./controls.js";

const PLATE = [["", "On"], ["false", "Off"]];

function mouldsForm(given) {
  const node = h("div", { class: "stack" });
  let content = { moulds: given.moulds ?? [] };

  // What is half typed must outlast adding or removing another mould.
  function rearrange(change) {
    const typed = [...node.querySelectorAll(".mould")].map((row) => [...row.querySelectorAll("[name]")].map(({ value }) => value));
    const rows = change(content.moulds.map((mould, index) => [mould, typed[index]]));
    content = { moulds: rows.map(([mould]) => mould) };
    draw();
    node.querySelectorAll(".mould").forEach((row, index) => {
      rows[index][1]?.forEach((value, column) => (row.querySelectorAll("[name]")[column].value = value));
    });
  }

  function row(mould, index) {
    const key = `moulds[${index + 1}]`;
    const controls = fields(
      field(content, `${key}.id`, "Its number", { required: Boolean(mould.id) || !mould.volume_cm3 }),
      field(content, `${key}.volume_cm3`, "Volume, cm³", { number: true, required: true }),
      field(content, `${key}.mass_g`, "Usual mass, g", { number: true, hint: "Optional" }),
      field(content, `${key}.base_plate`, "Base plate", { hint: "While it is weighed", options: mould.base_plate ? [["true", PLATE[0][1]], PLATE[1]] : PLATE }),
    );
    return h("div", { class: "mould" }, controls, button("Remove", () => rearrange((rows) => rows.toSpliced(index, 1))));
  }

  function draw() {
    const note = h("p", { class: "muted" }, "A mould that is not listed has its method's nominal volume.");
    const add = button("Add a measured mould", () => rearrange((rows) => [...rows, [{}]]));
    node.replaceChildren(...content.moulds.map(row), h("div", { class: "actions" }, add, note));
  }

  function read() {
    const { moulds } = withValues(content, node);
    const twice = moulds.findIndex(({ id }, index) => id && moulds.findIndex((other) => other.id === id) < index);
    if (twice >= 0) throw refusal("Another mould has this number.", `moulds[${twice + 1}].id`);
    return { moulds: moulds.length ? moulds : null };
  }

  draw();
  return { node, read };
}

export const moulds = {
  title: "Moulds",
  summary: (content) => joined(...(content.moulds ?? []).map(({ id, volume_cm3 }) => `${id ? `${id}, ` : ""}${volume_cm3} cm³`)) || "Nominal volumes",
  form: mouldsForm,
};

function calibrated(content) {
  const { balances, rammer, oven = {} } = content;
  const tins = !isShared(content) && balances.tins;
  const each = [["balances.mould", "Mould balance", balances.mould], ["balances.tins", "Tin balance", tins], ["rammer", "Rammer", rammer], ["oven", "Oven", oven ?? {}]];
  const listed = (content.moulds ?? []).map((mould, index) => [`moulds[${index + 1}]`, `Mould ${mould.id ?? index + 1}`, mould]);
  return [...each, ...listed].filter(([, , entry]) => entry);
}

export const calibrations = {
  title: "Calibration",
  summary(content) {
    const dated = calibrated(content).filter(([, , entry]) => entry.calibration_due);
    const [first] = dated.sort((one, other) => one[2].calibration_due.localeCompare(other[2].calibration_due));
    return first ? `${first[1]} is due first, on ${first[2].calibration_due}` : "No dates";
  },
  form(content) {
    const node = h("div", { class: "stack" }, calibrated(content).map(([key, what]) => fields(calibration(content, key, what))));
    function read() {
      const { balances, rammer = null, oven = null, moulds = null } = withValues(content, node);
      if (isShared(content)) balances.tins = balances.mould;
      return { balances, rammer, oven, moulds };
    }
    return { node, read };
  },
};

const checked = (content) => calibrated(content).filter(([key]) => key.startsWith("balances."));

export const checks = {
  title: "Check weights",
  summary: (content) => joined(...checked(content).map(([, what, { check }]) => check && `${what}: ${check.weight_g} ± ${check.limit_g} g`)) || "Not asked for",
  form(content) {
    const pair = ([key, what]) =>
      fields(
        field(content, `${key}.check.weight_g`, `${what}: check weight, g`, { number: true, hint: "Empty for no check" }),
        field(content, `${key}.check.limit_g`, `${what}: limit, ± g`, { number: true }),
      );
    const note = h("p", { class: "muted" }, "A balance with a check weight is to be checked on each day of use. A missed or failed check shows on that day's tests.");
    const node = h("div", { class: "stack" }, note, checked(content).map(pair));
    function read() {
      const { balances } = withValues(content, node);
      for (const [role, entry] of Object.entries(balances).filter(([, each]) => each?.check)) {
        if (entry.check.weight_g === undefined) delete entry.check;
        else if (entry.check.limit_g === undefined) throw refusal("Say how far from its weight the balance may read.", `balances.${role}.check.limit_g`);
      }
      if (isShared(content)) balances.tins = balances.mould;
      return { balances };
    }
    return { node, read };
  },
};

export const tares = {
  title: "Tin register",
  summary: ({ tares }) => `A tare is kept for ${tares?.keep_days ?? 90} days, and may be ${tares?.limit_g ?? 0.05} g out`,
  form(content) {
    const node = fields(
      field(content, "tares.keep_days", "A tare is old after, days", { number: true, hint: "Empty for 90. A test weighs such a tin again" }),
      field(content, "tares.limit_g", "A spot check may differ by, g", { number: true, hint: "Empty for 0.05" }),
    );
    function read() {
      const given = withValues(content, node).tares ?? {};
      return { tares: Object.keys(given).length ? given : null };
    }
    return { node, read };
  },
};

export const precision = {
  title: "Precision",
  summary: ({ capture, repeatability }) => joined(`Steady for ${capture?.settle_s ?? 0.5} s`, `${repeatability ? "own" : "usual"} repeatability`),
  form(content) {
    const node = fields(
      field(content, "capture.settle_s", "A load is steady after, s", { number: true, hint: "Empty for 0.5. Raise it for a balance that swings" }),
      field(content, "repeatability.density_g_cm3", "Repeatability of dry density, g/cm³", { number: true, hint: "One standard deviation. Empty for 0.008" }),
      field(content, "repeatability.water_pct", "Repeatability of water content, %", { number: true, hint: "One standard deviation. Empty for 0.2" }),
    );
    function read() {
      const { capture = null, repeatability } = withValues(content, node);
      return { capture, repeatability: Object.keys(repeatability ?? {}).length ? repeatability : null };
    }
    return { node, read };
  },
};
