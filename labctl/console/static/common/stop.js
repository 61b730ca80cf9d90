import { post } from "./http.js";

/** Makes the button, and Escape, stop the stations that `names()` gives. Then calls `done(failed)`. */
export function onStop(button, names, done) {
  async function stop() {
    const asked = names().map((name) => post(`/api/stations/${encodeURIComponent(name)}/stop`));
    done((await Promise.allSettled(asked)).some(({ status }) => status === "rejected"));
  }
  // On touching, not on letting go: a slap that slides off the button is no click.
  button.addEventListener("pointerdown", stop);
  button.addEventListener("click", (event) => event.detail === 0 && stop());
  addEventListener("keydown", (event) => event.key === "Escape" && !event.repeat && stop(), true);
}
