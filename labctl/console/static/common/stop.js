// Sending STOP, and knowing within a second whether it was confirmed.
import { isUnreachable, send } from "./http.js";
import { tunnel } from "./tunnel.js";

const HEAD_START_MS = 25;
const CONFIRM_MS = 1000;

/**
 * Resolves to the station's snapshot once its rammer stands still.
 * An ordinary request may be waiting for a connection, so unless it is answered at once, a tunnel races it.
 */
function stopStation(name) {
  const path = `/api/stations/${encodeURIComponent(name)}/stop`;
  const ordinary = new AbortController();
  let timer, callOff;
  return new Promise((resolve, reject) => {
    let ways = 1;
    const fail = (error) => (error.status || !--ways) && reject(error);
    send(path, { method: "POST", signal: ordinary.signal, priority: "high" }).then((reply) => reply.json()).then(resolve, fail);

    function heard(status, text) {
      const answer = JSON.parse(text);
      if (status === 200) resolve(answer);
      else reject(new Error(answer.detail));
    }
    timer = setTimeout(() => {
      if (isUnreachable()) return;
      ways += 1;
      callOff = tunnel(path, heard, () => fail(new Error("The server did not answer.")));
    }, HEAD_START_MS);
  }).finally(() => {
    // A STOP that is still waiting must not halt the layer once the operator has chosen to go on.
    clearTimeout(timer);
    callOff?.();
    setTimeout(() => ordinary.abort(), CONFIRM_MS / 2);
  });
}

/**
 * Gives a function that stops the stations that `names()` gives.
 * It calls `told(error)` if they refuse or are silent for a second, and `told(null, snapshots)` once all confirm.
 */
export function stopper(names, told) {
  let presses = 0;
  let confirmed = 0;
  return async () => {
    const press = ++presses;
    const warn = (error) => press > confirmed && told(error);
    const timer = setTimeout(warn, CONFIRM_MS, new Error("There was no answer within a second."));
    try {
      const snapshots = await Promise.all(names().map(stopStation));
      confirmed = Math.max(confirmed, press);
      if (press === presses) told(null, snapshots);
    } catch (error) {
      warn(error);
    }
    clearTimeout(timer);
  };
}

/** On touching, not on letting go: a slap that slides off the button is no click. */
export function onPress(button, stop) {
  button.addEventListener("pointerdown", stop);
  button.addEventListener("click", (event) => event.detail === 0 && stop());
}

/** Makes the button, and Escape, stop the stations that `names()` gives. Then calls `done(failed)`. */
export function onStop(button, names, done) {
  const stop = stopper(names, (error) => done(Boolean(error)));
  onPress(button, stop);
  addEventListener("keydown", (event) => event.key === "Escape" && !event.repeat && stop(), true);
}
