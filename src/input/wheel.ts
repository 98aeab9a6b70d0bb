/** A mouse's notch is about this many pixels or more; a touchpad sends many small amounts. */
const NOTCH = 50;

/** A wheel handler that turns scrolling into whole steps: 1 for down or right, -1 for up or left. */
export function makeWheelSteps(step: (delta: number) => void): (event: WheelEvent) => void {
  let gathered = 0;
  return (event) => {
    if (event.ctrlKey) return;
    event.preventDefault();
    const amount = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX : event.deltaY;
    gathered += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? amount : amount * NOTCH;
    if (Math.abs(gathered) < NOTCH) return;
    step(Math.sign(gathered));
    gathered = 0;
  };
}
