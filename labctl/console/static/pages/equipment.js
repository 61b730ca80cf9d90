// A station's equipment: its register, or else the job that is running on it.
import { onStations } from "../common.js";
import { drawJob } from "./equipment/job.js";
import { drawRegister } from "./equipment/register.js";
import { hideScreen, isPrompting } from "./equipment/screen.js";
import { byId } from "./parts/format.js";
import { recall } from "./parts/memory.js";

const named = new URLSearchParams(location.search).get("station");
let watched = null; // the job that this page has shown. Only its outcome is news

onStations((stations, { lost }) => {
  byId("job").inert = lost;
  const called = (name) => stations.find((each) => each.name === name);
  const station = called(named) ?? stations.find((each) => each.job?.step) ?? called(recall("station").name) ?? stations[0];
  if (!station) return;
  if (station.job?.step) {
    watched = station.job.id;
    return drawJob(station);
  }
  if (!isPrompting(null)) hideScreen();
  drawRegister(station, stations, station.job?.id === watched ? station.job : null);
});
