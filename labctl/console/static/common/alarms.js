// On every page: STOP and the alarms. They wait for nothing, not even for their words.
import { language, onLanguage, t, told } from "./catalogue.js";
import { onHeard, onStations } from "./stations.js";
import { onStop } from "./stop.js";

const [stop, lostNotice, alarm] = ["stop", "lost", "alarm"].map((id) => document.getElementById(id));
const bench = document.body.dataset.station;
let stations = [];
let stopFailed = false;

const mayMove = (station) =>
  station.test?.status === "running" || station.stop_unconfirmed || station.devices.rammer?.state === "running";
// A bench's page stops its own rammer, and any other page stops them all.
const toStop = () => (bench ? [bench] : stations.filter(mayMove).map((station) => station.name));

function drawAlarm() {
  const alarms = stations.filter((each) => each.alarm).map((each) => `${each.name}: ${told(each.alarm)}`);
  // This one must be understood, even in a language that leaves the station's alarm in English.
  const unconfirmed = stations.filter((each) => each.stop_unconfirmed);
  const untold = unconfirmed.length ? language() !== "en" && unconfirmed.some((each) => told(each.alarm)?.includes("STOP")) : stopFailed;
  const text = [untold && t("stop.failed"), ...alarms].filter(Boolean).join(" ");
  if (alarm.textContent !== text) alarm.textContent = text;
  alarm.hidden = !text;
}

onLanguage(drawAlarm);
onStations((latest, { lost }) => {
  stations = latest;
  stop.hidden = !toStop().length;
  lostNotice.hidden = !lost;
  document.body.classList.toggle("is-lost", lost);
  drawAlarm();
});

// Only the server's fresh word will do: an old snapshot may show a rammer that has since started.
onHeard(() => {
  if (!stopFailed) return;
  const rammers = stations.filter((each) => toStop().includes(each.name)).map((each) => each.devices.rammer);
  stopFailed = rammers.some((rammer) => rammer && rammer.state !== "idle");
  drawAlarm();
});

onStop(stop, toStop, (failed) => {
  stopFailed = failed;
  if (failed) document.querySelector("dialog[open]")?.close(); // it could cover the warning
  drawAlarm();
});
