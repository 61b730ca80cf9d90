// Imports nothing that needs a login, and its STOP does not wait for words.
import { t } from "../common/catalogue.js";
import { get, post } from "../common/http.js";
import { offerLanguages } from "../common/language.js";
import { onStop } from "../common/stop.js";

const [form, enter, refusal, stop, alarm] = ["login", "enter", "refusal", "stop", "alarm"].map((id) =>
  document.getElementById(id),
);

/** Only ever to a page of this server, whatever the link said. */
function goOn() {
  const asked = new URLSearchParams(location.search).get("next") ?? "";
  location.replace(location.origin + (asked.startsWith("/") ? asked : "/"));
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  enter.disabled = true;
  refusal.textContent = "";
  try {
    await post("/api/session", Object.fromEntries(new FormData(form)));
    goOn();
  } catch (error) {
    refusal.textContent = error.message;
    form.elements.password.select();
    enter.disabled = false;
  }
});
enter.disabled = false;

if (stop) {
  onStop(stop, () => JSON.parse(stop.dataset.stations), (failed) => {
    alarm.textContent = failed ? t("stop.failed") : "";
    alarm.hidden = !failed;
    document.getElementById("paired").textContent = failed ? "" : t("stop.confirmed");
  });
}

offerLanguages(document.getElementById("language"));

// For a panel with no keyboard. The keys wait for words, so they are fetched apart.
import("../common/dialog.js").then(({ keysButton }) => {
  for (const field of form.querySelectorAll(".field")) field.after(keysButton(field.control, () => field.textContent.trim(), "text"));
});

// A link from another site brings no cookie with it, even if the browser is logged in.
get("/api/session").then(goOn, () => {});
