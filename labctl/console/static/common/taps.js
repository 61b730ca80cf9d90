// The second half of a double tap must not press whatever the first has put under the finger.
export const DOUBLE_TAP_MS = 500;
const SAME_PLACE_PX = 30;

let last = null;

function onClick(event) {
  const { detail, pointerType, timeStamp, x, y, target } = event;
  if (!detail) return; // from a key, a label or a script
  const control = target.closest("button, a");
  const isSoon = last && timeStamp - last.timeStamp < DOUBLE_TAP_MS && Math.hypot(x - last.x, y - last.y) < SAME_PLACE_PX;
  if (isSoon && (detail > 1 || pointerType === "touch") && control !== last.control) {
    event.preventDefault();
    event.stopImmediatePropagation();
    control?.blur(); // or the pedal would press it
  } else last = control && !control.closest(".pad") ? { control, timeStamp, x, y } : null;
}

addEventListener("click", onClick, true);
