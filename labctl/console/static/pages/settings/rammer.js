// The rammer: by hand, driven, watched, or none.
import { h, post } from "../../common.js";
import { action } from "../parts/forms.js";
import { button, either, field, fields, withValues } from "./controls.js";
import { mustBeFree, portPicker } from "./ports.js";

const WAYS = { manual: "By hand", standard: "A machine that labctl drives", watched: "A machine that labctl watches", none: "None: it only weighs tins" };

function wayOf({ rammer }) {
  const map = rammer?.map ?? "standard";
  return !rammer ? "none" : ["manual", "standard"].includes(map) ? map : "watched";
}

function form(given, station) {
  const [body, checked] = [h("div", { class: "stack" }), h("div", { class: "stack", role: "status" })];
  let content;

  function read() {
    const { rammer } = withValues(content, body);
    mustBeFree(given, rammer?.port, "rammer");
    return { rammer };
  }

  const check = action(async () => {
    checked.replaceChildren(h("p", { class: "muted" }, "Reading it…"));
    const { facts, problems } = await post("/api/settings/rammer-check", { station, ...read() }).finally(() => checked.replaceChildren());
    const told = problems.length ? problems : ["It answers.", ...facts];
    checked.append(h("p", { class: `callout ${problems.length ? "problem" : ""}` }, told.join("\n")));
    checked.scrollIntoView({ block: "nearest" });
  });

  function draw(way) {
    const { id, calibration_due } = given.rammer ?? {};
    const fresh = { ...(way !== "watched" && { map: way }), id, calibration_due };
    content = { rammer: way === "none" ? null : way === wayOf(given) ? given.rammer : fresh };
    checked.replaceChildren();
    if (way === "manual" || way === "none") return body.replaceChildren();
    const line = fields(
      portPicker(content, "rammer.port", "tcp://host:port"),
      way === "watched" && field(content, "rammer.map", "Its register map", { required: true, hint: "A .yaml file beside the station file" }),
      field(content, "rammer.unit", "Modbus unit", { number: true, hint: "Empty for 1" }),
      field(content, "rammer.baud", "Baud rate", { number: true, hint: "Empty for 19200" }),
      field(content, "rammer.framing", "Framing", { hint: "Empty for 8N1" }),
    );
    const note = h("p", { class: "muted" }, "This only reads it. Nothing moves.");
    body.replaceChildren(line, h("div", { class: "actions" }, button("Check the rammer", check), note), checked);
  }

  draw(wayOf(given));
  return { node: [either("way", "How it is worked", Object.entries(WAYS), wayOf(given), draw), body], read };
}

const summary = (content) => WAYS[wayOf(content)] + (content.rammer?.port ? `, on ${content.rammer.port}` : "");

export const rammer = { title: "Rammer", role: "rammer", summary, form };
