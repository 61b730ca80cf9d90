// On every page: logging out, pairing, and saying when a login has ended.
import { ask } from "./dialog.js";
import { get, post, send } from "./http.js";
import { onStations } from "./stations.js";
import { t } from "./words.js";

const LOOK_MS = 1000;
const { account, role, station } = document.body.dataset;
const ended = document.getElementById("ended");
const loginUrl = `/login?${new URLSearchParams({ next: location.pathname + location.search })}`;

// Pairing starts nothing: the operator must ask for the rammer again.
function pair() {
  const typed = /^[\w.-]+$/.test(station) ? station : `"${station}"`;
  return ask({
    title: t("pair.title"),
    text: t("pair.text", { command: `labctl pair ${typed}` }),
    fields: [{ name: "code", label: t("pair.code"), inputmode: "numeric", maxlength: 20 }],
    confirm: t("pair.confirm"),
    submit: async (values) => {
      await post(`/api/stations/${encodeURIComponent(station)}/pair`, values);
      document.getElementById("refusal").textContent = "";
    },
  });
}

const logOut = () =>
  ask({
    title: account,
    text: t("account.role", { role: t(`role.${role}`) }),
    confirm: t("account.log_out"),
    submit: async () => {
      await send("/api/session", { method: "DELETE" }).catch((error) => error.status === 401 || Promise.reject(error));
      location.assign(loginUrl);
    },
  });

document.getElementById("account")?.addEventListener("click", ({ target }) => {
  target.blur(); // or the pedal would open it again
  logOut();
});
if (station) addEventListener("refused", ({ detail }) => detail.field === "pairing" && pair());

// A stream does not say why it broke. The page stays, so that STOP and whatever was typed stay too.
let isLost = false;
let timer = null;

async function look() {
  const status = await get("/api/session").then(() => 200, (error) => error.status);
  ended.hidden = !isLost || status !== 401;
  clearTimeout(timer);
  if (isLost) timer = setTimeout(look, LOOK_MS);
}

ended.querySelector("a").href = loginUrl;
onStations((_, { lost }) => {
  if (lost === isLost) return;
  isLost = lost;
  ended.hidden = true;
  if (lost) look();
});
