import { onStations } from "../../common.js";
import { language } from "../../common/words.js";

/** Calls back when the part of the stations that `pick` takes, or the language, has changed: live weights change all the time. */
export function whenChanged(pick, callback) {
  let before;
  onStations((stations) => {
    const now = JSON.stringify([language(), stations.map(pick)]);
    if (now === before) return;
    before = now;
    callback(stations);
  });
}

export const isBusy = (station) => station.test?.status === "running";

/** Changes with each step, but not with each blow. */
export function progressOf({ test }) {
  const { name, trial, layer, tin } = test?.step ?? {};
  return [test?.id, test?.status, name, trial, layer, tin, test?.last_weight, test?.trials.map((each) => each.discarded)];
}
