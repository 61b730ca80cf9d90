// The page's snapshots: a stream through a tunnel, or polls while there is none. Neither holds a connection.
import { send } from "./http.js";
import { tunnel } from "./tunnel.js";

const SILENCE_MS = 5000; // the server pings every 2 s
const RETRY_MS = 500;
const POLL_MS = 250;
const NO_TUNNEL_MS = 30_000; // a proxy may never let one through

const stations = new Map();
const listeners = [];
const hearers = [];
let callOff = null;
let timer = null;
let tunnelAt = 0;
let lost = false;

/** Calls `callback(snapshots, {lost})` with every station's latest snapshot: now, and on each change. */
export function onStations(callback) {
  listeners.push(callback);
  if (stations.size || lost) callback([...stations.values()], { lost });
}

/** Calls `callback()` whenever the server shows that the snapshots are up to date, changed or not. */
export const onHeard = (callback) => hearers.push(callback);

export function announce() {
  for (const listener of listeners) listener([...stations.values()], { lost });
}

/** With `areAll`, any other station has gone: it was renamed, or the server has come back with others. */
function take(snapshots, areAll = false) {
  const isNew = (snapshot) => JSON.stringify(snapshot) !== JSON.stringify(stations.get(snapshot.name));
  if (snapshots.some(isNew) || (areAll && (lost || snapshots.length !== stations.size))) {
    if (areAll) stations.clear();
    for (const snapshot of snapshots) stations.set(snapshot.name, snapshot);
    lost = false;
    announce();
  }
  for (const hearer of hearers) hearer();
}

function after(delayMs, action) {
  clearTimeout(timer);
  timer = setTimeout(action, delayMs);
}

function close() {
  clearTimeout(timer);
  callOff?.();
}

function stream() {
  close();
  if (document.hidden) return;
  tunnelAt = performance.now() + NO_TUNNEL_MS;
  function heard(status, text) {
    tunnelAt = 0;
    if (status !== 200) return lose();
    after(SILENCE_MS, lose);
    const [, event, data] = text.match(/^event: (\w+)\ndata: (.*)/) ?? [];
    if (lost) return poll(); // only that tells which stations there are now
    if (event) take(event === "station" ? [JSON.parse(data)] : []);
  }
  callOff = tunnel("/api/events", heard, poll);
  after(SILENCE_MS, poll);
}

async function poll() {
  close();
  const asking = new AbortController();
  callOff = () => asking.abort();
  after(SILENCE_MS, lose);
  const snapshots = await send("/api/stations", { signal: asking.signal }).then((reply) => reply.json()).catch(() => null);
  if (asking.signal.aborted) return;
  if (!snapshots) return lose();
  if (lost) tunnelAt = 0;
  after(POLL_MS, performance.now() < tunnelAt ? poll : stream);
  take(snapshots, true);
  const bench = document.body.dataset.station;
  if (bench && !stations.has(bench)) location.assign("/");
}

function lose() {
  close();
  after(RETRY_MS, poll);
  if (lost) return;
  lost = true;
  announce();
}

document.addEventListener("visibilitychange", stream);
stream();
