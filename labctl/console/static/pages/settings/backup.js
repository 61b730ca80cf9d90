// Where the daily backup goes, and starting again from one.
import { get, h, post } from "../../common.js";
import { count, when } from "../parts/format.js";
import { action, valuesOf } from "../parts/forms.js";
import { button, field } from "./controls.js";
import { formOf, show } from "./frame.js";

const [API, KEY] = ["/api/settings", "backup.folder"];
const SAME_DISK = "That folder is on the same disk as the records, so one failure would take both. A stick is safer.";

/** A folder, typed or picked from the drives that are plugged in. */
async function folderPicker(content, attrs) {
  const typed = field(content, KEY, "Folder", attrs);
  const offered = h("div", { class: "actions" });

  async function look() {
    const { offers, status } = await get(`${API}/backup`);
    const offer = ({ folder, free_bytes }) => button(`${folder} (${(free_bytes / 1e9).toFixed(1)} GB free)`, () => (typed.querySelector("input").value = folder));
    const none = offers.length ? [] : [h("p", { class: "muted" }, "No stick is seen.")];
    offered.replaceChildren(...offers.map(offer), button("Look for a stick", action(look)), ...none);
    return status;
  }

  const status = await look();
  return { node: h("div", { class: "stack" }, offered, typed), status };
}

async function form(content, station) {
  const was = content.backup?.folder;
  const { node, status } = await folderPicker(content, { hint: "Such as E:\\labctl or /media/pi/STICK/labctl. Empty for no backup" });
  const told = h("p", { class: "callout", role: "status", hidden: !(station && was) });
  let warnedOf = was;

  function tell({ last_at, is_same_disk, trouble }) {
    const last = last_at ? `The last backup was made and verified on ${when(last_at)}.` : "No backup has been made yet.";
    told.textContent = [last, trouble, is_same_disk && SAME_DISK].filter(Boolean).join(" ");
    told.classList.toggle("warning", Boolean(trouble || is_same_disk));
  }

  const now = action(async () => {
    told.textContent = "Backing up…";
    tell(await post(`${API}/backup`));
  });

  async function read() {
    const folder = valuesOf(node)[KEY];
    if (!folder || folder === was) return { backup: folder ? content.backup : null };
    const { is_same_disk } = await post(`${API}/backup-folder`, { folder });
    if (is_same_disk && warnedOf !== folder) {
      warnedOf = folder;
      throw Object.assign(new Error(`${SAME_DISK} To use it all the same, press the button again.`), { field: KEY });
    }
    return { backup: { folder } };
  }

  tell(status);
  const why = h("p", {}, "Each day labctl copies the tests and settings to a stick or another disk, and checks the copy.");
  return { node: [why, told, station && was && h("div", { class: "actions" }, button("Back up now", now)), node], read };
}

export const backup = { title: "Backup", summary: (content) => (content.backup ? `Daily, to ${content.backup.folder}` : "None"), form };

export async function restoring(back) {
  const { node } = await folderPicker({}, { required: true, hint: "The folder that the backups went to, or one backup's file" });
  const restore = action(async () => {
    const { tests, remarks } = await post(`${API}/restore`, { folder: valuesOf(node)[KEY] });
    const told = [`Restored ${count(tests, "test")}.`, ...remarks].map((line) => h("p", {}, line));
    await show([h("h1", {}, "Restored"), formOf(null, told, h("a", { class: "button primary", href: "/" }, "Go on"))]);
  });
  const why = h("p", {}, "This brings back another computer's tests, accounts and settings.");
  await show([h("h1", {}, "Restore from a backup"), formOf(restore, [why, node], h("button", { class: "button primary" }, "Restore"), button("Back", action(back)))]);
}
