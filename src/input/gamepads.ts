import type { Device } from "./device.ts";
import type { Input } from "./input.ts";
import type { Seats } from "./seats.ts";
import { readStick } from "./stick.ts";

interface KnownPad {
  device: Device;
  index: number;
  connected: boolean;
  down: ReadonlySet<string>;
}

function readControls(pad: Gamepad, before: ReadonlySet<string>): Set<string> {
  const down = new Set<string>();
  pad.buttons.forEach(({ pressed }, index) => pressed && down.add(`button${index}`));
  for (let first = 0; first < pad.axes.length; first += 2) {
    const control = readStick(pad.axes, first, before);
    if (control) down.add(control);
  }
  return down;
}

function connectedPads(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((pad): pad is Gamepad => Boolean(pad?.connected));
  } catch {
    // Insecure pages and frames without the gamepad permission.
    return [];
  }
}

/** Polls once a frame, and only while a gamepad is plugged in. */
export function listenToGamepads(
  input: Input,
  seats: Seats,
  isOurs: () => boolean,
  signal: AbortSignal,
): void {
  const known: KnownPad[] = [];
  let frame = 0;

  function update(entry: KnownPad, down: ReadonlySet<string>): void {
    const before = entry.down;
    entry.down = down;
    for (const control of before) if (!down.has(control)) input.release(control, entry.device);
    for (const control of down) if (!before.has(control) && isOurs()) input.press(entry.device, control);
  }

  /** Browsers give a gamepad no serial number, so one that returns is known by its name, and its slot if it can. */
  function recognise(pad: Gamepad): KnownPad {
    const alike = known.filter(({ device }) => device.name === pad.id);
    const inSlot = alike.filter(({ index }) => index === pad.index);
    if (inSlot[0]?.connected) return inSlot[0];
    const fresh: KnownPad = {
      device: { kind: "gamepad", name: pad.id },
      index: 0,
      connected: false,
      down: new Set(),
    };
    const entry = inSlot[0] ?? alike.find(({ connected }) => !connected) ?? fresh;
    if (entry === fresh) known.push(fresh);
    entry.index = pad.index;
    entry.connected = true;
    seats.setConnected(entry.device, true);
    return entry;
  }

  function poll(): void {
    cancelAnimationFrame(frame);
    const pads = connectedPads();
    if (pads.length > 0) frame = requestAnimationFrame(poll);
    for (const entry of known) {
      if (!entry.connected || pads.some((pad) => pad.index === entry.index && pad.id === entry.device.name))
        continue;
      entry.connected = false;
      input.gamepads.delete(entry.device);
      update(entry, new Set());
      seats.setConnected(entry.device, false);
    }
    for (const pad of pads) {
      const entry = recognise(pad);
      input.gamepads.set(entry.device, pad);
      update(entry, readControls(pad, entry.down));
      input.repeatIfDue(entry.device);
    }
  }

  // What is held as we start was meant for whatever came before us.
  for (const pad of connectedPads()) recognise(pad).down = readControls(pad, new Set());
  if (known.length > 0) frame = requestAnimationFrame(poll);
  addEventListener("gamepadconnected", poll, { signal });
  addEventListener("gamepaddisconnected", poll, { signal });
  signal.addEventListener("abort", () => cancelAnimationFrame(frame));
}
