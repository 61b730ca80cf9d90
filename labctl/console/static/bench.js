// The bench screen is drawn from the station's latest snapshot, so a reload returns to the same place.
import { drawFigure } from "./bench/figure.js";
import { restartQuiet } from "./bench/keys.js";
import { lookInOven, onOven } from "./bench/oven.js";
import { drawReadings } from "./bench/readings.js";
import { bench, inView, station } from "./bench/screen.js";
import { signal } from "./bench/signals.js";
import { drawStatus } from "./bench/status.js";
import { drawTask } from "./bench/task.js";
import { drawTools } from "./bench/tools.js";
import { onStations } from "./common/stations.js";
import { language } from "./common/words.js";

let shown = null;

function drawAll() {
  if (!shown) return;
  bench.lang = language();
  bench.dataset.step = shown.test?.step?.name ?? shown.test?.status ?? "idle";
  bench.classList.toggle("errand", shown.isErrand);
  drawStatus(shown);
  drawReadings(shown);
  drawTools(shown);
  drawFigure(shown);
  drawTask(shown);
}

onOven(drawAll);
onStations((stations, { lost }) => {
  const snapshot = stations.find(({ name }) => name === station);
  if (bench.inert && !lost) restartQuiet();
  bench.inert = lost;
  if (!snapshot) return;
  const before = shown;
  shown = inView(snapshot);
  drawAll();
  lookInOven(shown);
  if (before) signal(before, shown);
});
