// Listens to a port, shows what arrives, and passes on what the balance's display shows.
import { get, h, post } from "../../common.js";
import { send } from "../../common/http.js";
import { action, refusal } from "../parts/forms.js";
import { button, field } from "./controls.js";

const LOOK_MS = 300;
const ASKING = ["load", "second_load", "empty", "done"];

/** Calls `taught(view)` when the balance is known, and `taught(null)` when it no longer is. */
export function lessonPanel(taught) {
  const text = h("p", { class: "lesson-text", role: "status" });
  const reading = h("p", { class: "lesson-reading" });
  const heard = h("pre", { class: "lesson-heard", "aria-label": "What the balance sends" });
  const shows = field({}, "shows", "What does its display show?", { hint: "With its unit, such as 4.17 kg" });
  const input = shows.querySelector("input");
  const ask = action(async () => {
    if (!input.value.trim()) throw refusal("Type what the display shows.", "shows");
    draw(await post(path, { text: input.value }));
    input.value = "";
  });
  // On a small screen a refusal would lie below the edge.
  const tell = (event) => ask(event).then(() => shows.scrollIntoView({ block: "nearest" }));
  const node = h("div", { class: "lesson stack", hidden: true }, text, h("div", { class: "actions" }, heard, reading), shows);
  shows.lastChild.before(h("div", { class: "beside" }, input, button("Tell labctl", tell)));
  let [path, timer, known] = [null, null, null];
  input.removeAttribute("name"); // it is no key of the file
  input.addEventListener("keydown", (event) => event.key === "Enter" && tell(event));

  function draw(view) {
    const isDone = view.stage === "done";
    if (text.textContent !== view.text) text.textContent = view.text;
    heard.textContent = view.heard?.slice(-3).join("\n") || "Nothing has arrived.";
    reading.textContent = view.reading ?? "";
    Object.assign(node, { hidden: false }).dataset.stage = view.stage;
    shows.hidden = !ASKING.includes(view.stage);
    input.labels[0].textContent = isDone ? "If its display says otherwise, what does it show?" : "What does its display show?";
    const now = isDone ? JSON.stringify(view.settings) : null;
    if (now !== known) taught(isDone ? view : null);
    known = now;
  }

  async function look(mine) {
    const view = await get(mine).catch((error) => ({ stage: "failed", text: error.message, isOver: true }));
    if (mine !== path) return;
    if (view.isOver && known) return close(); // what it taught still holds
    draw(view);
    if (view.stage === "failed") end();
    else timer = setTimeout(look, LOOK_MS, mine);
  }

  function end() {
    clearTimeout(timer);
    const ended = path && send(path, { method: "DELETE", keepalive: true }).catch(() => {});
    path = null;
    return ended;
  }

  function close() {
    Object.assign(node, { hidden: true });
    known = null;
    return end();
  }

  async function begin(port) {
    await close();
    path = `/api/settings/lessons/${await post("/api/settings/lessons", { port })}`;
    await look(path);
    node.scrollIntoView({ block: "nearest" });
  }

  addEventListener("pagehide", close);
  return { node, begin, close };
}
