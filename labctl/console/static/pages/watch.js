import { onStations } from "../common.js";

/** Calls back when the part of the stations that `pick` takes has changed: live weights change all the time. */
export function whenChanged(pick, callback) {
  let before;
  onStations((stations) => {
    const now = JSON.stringify(stations.map(pick));
    if (now === before) return;
    before = now;
    callback(stations);
  });
}

export const isBusy = (station) => station.test?.status === "running";
export const progressOf = ({ test }) => [test?.id, test?.status, test?.step?.id];
