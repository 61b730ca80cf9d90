// A refusal is thrown as an Error with `status` (0 if the server did not answer) and `field`.
// Its message is in the chosen language.
import { told } from "./catalogue.js";

// After Back, a browser would otherwise answer with what it was told before.
export const get = (path) => request(path, { cache: "no-store" });

/** A Blob or File goes as it is; anything else as JSON. */
export function post(path, body = {}) {
  if (body instanceof Blob) return request(path, { method: "POST", body });
  const headers = { "Content-Type": "application/json" };
  return request(path, { method: "POST", headers, body: JSON.stringify(body) });
}

async function request(path, options) {
  const response = await send(path, options);
  return response.status === 204 ? null : response.json();
}

const UNREACHABLE_MS = 1000;
let unreachableUntil = 0;

/** Whether a request has just found no server at all. */
export const isUnreachable = () => performance.now() < unreachableUntil;

export async function send(path, options) {
  const response = await fetch(path, options).catch((error) => {
    if (error.name !== "AbortError") unreachableUntil = performance.now() + UNREACHABLE_MS;
    throw refusal(0, { detail: "The server did not answer. Check that labctl is running." });
  });
  unreachableUntil = 0;
  if (response.ok) return response;
  const error = refusal(response.status, await response.json().catch(() => ({})));
  dispatchEvent(new CustomEvent("refused", { detail: error }));
  throw error;
}

function refusal(status, { detail, field = null, ...more }) {
  return Object.assign(new Error(told(detail ?? `The server answered with error ${status}.`)), { status, field, more });
}
