// On every page: STOP, the alarms, the account, and the choice of language.
import "./account.js";
import { h } from "./dom.js";
import { get } from "./http.js";
import { announce, onStations } from "./stations.js";
import { onStop } from "./stop.js";
import { language, speak, t } from "./words.js";

const [stop, lostNotice, alarm, choice] = ["stop", "lost", "alarm", "language"].map((id) =>
  document.getElementById(id),
);
const bench = document.body.dataset.station;
let toStop = bench ? [bench] : []; // a bench's page stops its own rammer, and any other page stops them all
let stopFailed = false;

const mayMove = (station) =>
  station.test?.status === "running" || station.stop_unconfirmed || station.devices.rammer?.state === "running";

onStations((stations, { lost }) => {
  if (!bench) toStop = stations.filter(mayMove).map((station) => station.name);
  stop.hidden = !toStop.length;
  lostNotice.hidden = !lost;
  document.body.classList.toggle("is-lost", lost);
  const rammers = stations.filter((station) => toStop.includes(station.name)).map((each) => each.devices.rammer);
  if (!lost && rammers.every((rammer) => !rammer || rammer.state === "idle")) stopFailed = false;
  const alarms = stations.filter((each) => each.alarm).map((each) => `${each.name}: ${each.alarm}`);
  // A station's alarm is in English, and this one must be understood.
  const untold = alarms.length ? language() !== "en" && stations.some((each) => each.stop_unconfirmed) : stopFailed;
  const text = [untold && t("stop.failed"), ...alarms].filter(Boolean).join(" ");
  if (alarm.textContent !== text) alarm.textContent = text;
  alarm.hidden = !text;
});

onStop(stop, () => toStop, (failed) => {
  stopFailed = failed;
  announce();
});

choice.addEventListener("change", async () => {
  choice.blur(); // or the pedal would open the list again
  try {
    await speak(choice.value);
    announce();
  } catch (error) {
    choice.value = language();
    document.querySelector("main").prepend(h("p", { class: "error", role: "alert" }, error.message));
  }
});

const languages = await get("/api/languages").catch(() => []);
choice.append(...languages.map(({ code, name }) => h("option", { value: code, selected: code === language() }, name)));
