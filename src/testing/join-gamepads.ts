import { keyboard } from "../input/device.ts";
import { MAX_PLAYERS } from "../input/seats.ts";
import { findEngine } from "./find-engine.ts";
import { plugInGamepad, type VirtualGamepad } from "./virtual-gamepad.ts";

/**
 * Adds players on virtual gamepads, without a screen to join on. The keyboard stays the first player's.
 * @example const [second, third] = await joinGamepads(2);
 */
export async function joinGamepads(count: number, within: ParentNode = document): Promise<VirtualGamepad[]> {
  const { seats } = findEngine(within, "joinGamepads()");
  const free = MAX_PLAYERS - seats.list().length;
  if (count > free)
    throw new RangeError(`joinGamepads(${count}): only ${free} of ${MAX_PLAYERS} seats are free`);

  seats.admit(keyboard);
  const close = seats.open({});
  const pads = Array.from({ length: count }, () => plugInGamepad());
  for (const pad of pads) await pad.press("select");
  close();
  return pads;
}
