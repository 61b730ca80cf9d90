// A scanner is a keyboard, so only its speed tells a tin's label from a weight.
const GAP_MS = 50; // from one key going down to the next: no fingers keep that up

let burst = "";
let lastAt = -Infinity;
let ended = "";

function onKey({ key, timeStamp }) {
  if (timeStamp - lastAt >= GAP_MS) burst = "";
  lastAt = timeStamp;
  ended = key === "Enter" ? burst : "";
  if (key === "Enter") burst = "";
  else if (key.length === 1) burst += key;
}

addEventListener("keydown", onKey, true);

/**
 * While an Enter is handled: the label that it ends, if `text` ends in one.
 * One quick digit after others is a typist's. What has a point is a weight, from a balance that types.
 */
export const scannedLabel = (text) => (ended.length > 1 || ended === text) && !ended.includes(".") && ended.trim().toUpperCase();
