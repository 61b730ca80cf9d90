// The bench screen is drawn from the station's latest snapshot alone, so a reload returns to the same place.
import { drawFigure } from "./bench/figure.js";
import { restartQuiet } from "./bench/keys.js";
import { bench, station } from "./bench/screen.js";
import { signal } from "./bench/signals.js";
import { drawStatus } from "./bench/status.js";
import { drawTask } from "./bench/task.js";
import { drawTools } from "./bench/tools.js";
import { onStations } from "./common/stations.js";
import { language } from "./common/words.js";

let before = null;

onStations((stations, { lost }) => {
  const snapshot = stations.find(({ name }) => name === station);
  if (bench.inert && !lost) restartQuiet();
  bench.inert = lost;
  if (!snapshot) return;
  bench.lang = language();
  bench.dataset.step = snapshot.test?.step?.name ?? snapshot.test?.status ?? "idle";
  bench.dataset.taken = snapshot.test?.step?.taken ?? "";
  drawStatus(snapshot);
  drawTools(snapshot);
  drawFigure(snapshot);
  drawTask(snapshot);
  if (before) signal(before, snapshot);
  before = snapshot;
});
