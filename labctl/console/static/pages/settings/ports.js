// Choosing a port. None is ever chosen for the user.
import { get, h } from "../../common.js";
import { quietly, refusal, setOptions } from "../parts/forms.js";
import { button, field, valueAt } from "./controls.js";

const TYPED = "typed";
const DEVICES = { "balances.mould": "mould balance", "balances.tins": "tin balance", rammer: "rammer" };

/** Refuses the port of any device but `own`, the first of which is the one that is being set. */
export function mustBeFree(content, port, ...own) {
  const other = Object.keys(DEVICES).find((key) => port && !own.includes(key) && valueAt(content, `${key}.port`) === port);
  if (!other) return;
  const both = other !== "rammer" && own[0] !== "rammer" ? " If there is only one, give it as the mould balance, and choose “The mould balance weighs tins too”." : "";
  throw refusal(`The ${DEVICES[other]} is on that port. Choose another, or change the ${DEVICES[other]} first.${both}`, `${own[0]}.port`);
}

/** The control named `key` holds the port, whether it was picked from the list or typed. */
export function portPicker(content, key, example) {
  const typed = field(content, key, "Port", { required: true, hint: `Such as COM3, /dev/ttyUSB0 or ${example}` });
  const input = typed.querySelector("input");
  const hint = h("p", { class: "hint" });
  const list = h("select", { id: "ports", onchange: take });

  function take() {
    input.value = list.value === TYPED ? "" : list.value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const look = quietly(async () => {
    const { ports } = await get("/api/settings/ports");
    setOptions(list, [["", "Choose…"], ...ports.map(({ port, label }) => [port, label]), [TYPED, "None of these: type it"]]);
    list.value = ports.some(({ port }) => port === input.value) ? input.value : input.value ? TYPED : "";
    hint.textContent = ports.length ? "" : "No port is seen. Plug in the cable, and look again.";
  });

  look();
  const row = h("div", { class: "beside" }, list, button("Look again", look));
  return [h("div", { class: "field" }, h("label", { for: "ports" }, "This computer's ports"), row, hint), typed];
}
