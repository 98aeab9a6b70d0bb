import type { Device } from "./device.ts";
import type { Input, Pad } from "./input.ts";
import { levelOf, readControls, sendChanges, UNTOUCHED, type PadState } from "./pad-controls.ts";
import { applyLayout, type PadLayouts } from "./pad-layouts.ts";
import type { Seats } from "./seats.ts";
import { makeSpringBackFilter } from "./spring-back.ts";
import { makeUnmappedReader } from "./unmapped-pad.ts";

interface PolledPad extends Pad {
  reading: Gamepad;
  poll(reading: Gamepad, time: number, mayPress: () => boolean): void;
  releaseAll(): void;
}

/** A gamepad that has been seen. It is remembered while it is unplugged, so that it keeps its player. */
interface KnownPad {
  device: Device;
  slot: number;
  plugged?: PolledPad;
}

function connectedPads(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((pad): pad is Gamepad => Boolean(pad?.connected));
  } catch {
    // Insecure pages and frames without the gamepad permission.
    return [];
  }
}

function makePolledPad(input: Input, layouts: PadLayouts, device: Device, first: Gamepad): PolledPad {
  const readUnmapped = makeUnmappedReader(first);
  const dropSpringBack = makeSpringBackFilter();
  let state: PadState = UNTOUCHED;
  let down = new Set<string>();

  const pad: PolledPad = {
    reading: first,
    levelOf: (control) => levelOf(state, control),
    releaseAll: () => sendChanges(input, device, down, new Set()),
    rumble({ strength, duration }) {
      const effect = { duration, strongMagnitude: strength, weakMagnitude: strength };
      // Many gamepads have no motor, and browsers refuse while the page is hidden.
      pad.reading.vibrationActuator?.playEffect?.("dual-rumble", effect)?.catch(() => {});
    },
    poll(reading, time, mayPress) {
      const layout = layouts.of(reading.id);
      const before = down;
      pad.reading = reading;
      if (layout) state = applyLayout(layout, reading);
      else state = reading.mapping === "standard" ? reading : readUnmapped(reading, time);
      down = readControls(state, before);
      dropSpringBack(down, state, time);
      sendChanges(input, device, before, down, mayPress);
      input.repeatIfDue(device);
    },
  };
  return pad;
}

/** Polls once a render frame, and only while a gamepad is plugged in. */
export function listenToGamepads(
  { input, seats, padLayouts }: { input: Input; seats: Seats; padLayouts: PadLayouts },
  isOurs: () => boolean,
  signal: AbortSignal,
): void {
  const known: KnownPad[] = [];
  let request = 0;
  let lastTime = performance.now();

  /** Browsers give a gamepad no serial number, so one that returns is known by its name, and its slot if it can. */
  function recognise(reading: Gamepad): PolledPad {
    const alike = known.filter(({ device }) => device.name === reading.id);
    let pad = alike.find(({ slot }) => slot === reading.index) ?? alike.find(({ plugged }) => !plugged);
    if (pad?.plugged) return pad.plugged;
    if (!pad) known.push((pad = { device: { kind: "gamepad", name: reading.id }, slot: reading.index }));
    pad.slot = reading.index;
    pad.plugged = makePolledPad(input, padLayouts, pad.device, reading);
    input.pads.set(pad.device, pad.plugged);
    seats.setConnected(pad.device, true);
    return pad.plugged;
  }

  function unplug(pad: KnownPad): void {
    pad.plugged?.releaseAll();
    pad.plugged = undefined;
    input.pads.delete(pad.device);
    seats.setConnected(pad.device, false);
  }

  function poll(time: number, mayPress = isOurs): void {
    lastTime = time;
    cancelAnimationFrame(request);
    const readings = connectedPads();
    if (readings.length > 0) request = requestAnimationFrame(poll);
    for (const pad of known) {
      if (pad.plugged && !readings.some(({ index, id }) => index === pad.slot && id === pad.device.name))
        unplug(pad);
    }
    for (const reading of readings) recognise(reading).poll(reading, time, mayPress);
  }

  // What is held as we start was meant for whatever came before us.
  poll(lastTime, () => false);
  for (const type of ["gamepadconnected", "gamepaddisconnected"])
    addEventListener(type, () => poll(lastTime), { signal });
  signal.addEventListener("abort", () => cancelAnimationFrame(request));
}
