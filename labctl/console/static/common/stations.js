// The page's one stream of snapshots.

const SILENCE_MS = 5000; // the server pings every 2 s
const RETRY_MS = 500;

const stations = new Map();
const listeners = [];
let source = null;
let timer = null;
let lost = false;

/** Calls `callback(snapshots, {lost})` with every station's latest snapshot: now, and on each change. */
export function onStations(callback) {
  listeners.push(callback);
  if (stations.size || lost) callback([...stations.values()], { lost });
}

export function announce() {
  for (const listener of listeners) listener([...stations.values()], { lost });
}

function after(delayMs, action) {
  clearTimeout(timer);
  timer = setTimeout(action, delayMs);
}

function connect() {
  close();
  // A browser allows six connections to a server. Forgotten tabs must not take the one that STOP needs.
  if (document.hidden) return;
  let first = true;
  source = new EventSource("/api/events");
  source.addEventListener("error", lose);
  source.addEventListener("ping", () => after(SILENCE_MS, lose));
  source.addEventListener("station", (event) => {
    const snapshot = JSON.parse(event.data);
    if (first && lost) stations.clear(); // the server may have come back with other stations
    first = lost = false;
    stations.set(snapshot.name, snapshot);
    after(SILENCE_MS, lose);
    announce();
  });
  after(SILENCE_MS, lose);
}

function close() {
  clearTimeout(timer);
  source?.close();
}

function lose() {
  close();
  after(RETRY_MS, connect);
  if (lost) return;
  lost = true;
  announce();
}

document.addEventListener("visibilitychange", connect);
connect();
