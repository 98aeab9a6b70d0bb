import { groupOf, type Action } from "../input/action.ts";
import type { Rumble } from "../input/device.ts";
import type { LocalPlayer } from "../input/seats.ts";
import type { Engine } from "./engine-types.ts";
import { connectExternalPad, type ExternalPad, type ExternalPadOptions } from "./external-pad.ts";

/** Those who play on this machine, and what they hold. */
export interface Players {
  /** The first player is always there. Reactive. */
  list(): readonly LocalPlayer[];
  /** Frees a player's seat. */
  leave(player: number): void;
  /** Leaves only the first player. */
  reset(): void;
  /** For a game loop: whether a player holds a control of the action now. The game sees no press that a menu has. */
  isHeld(action: Action, player?: number): boolean;
  /** For steering: how far a stick or trigger is pushed, from 0 to 1. A key gives one or the other. */
  strength(action: Action, player?: number): number;
  /** Shakes the gamepad or phone that a player is using, if it can. */
  rumble(player?: number, rumble?: Rumble): void;
  /** Adds a device that your code feeds. */
  connect(options: ExternalPadOptions): ExternalPad;
}

/** The longest effect that browsers play, in milliseconds. */
const LONGEST_RUMBLE = 5000;

/** `reader` is who asks: the game reads nothing while a menu is up, and a menu reads no action of a paused game. */
export function makePlayers(engine: Engine, reader: "game" | "menu"): Players {
  const { seats, input, layers } = engine;
  const mayRead = (action: Action): boolean =>
    layers.state() === "game" ||
    (reader === "menu" &&
      (groupOf(action) !== "game" || (layers.state() === "menu" && !engine.options.over)));

  return {
    list: seats.list,
    leave: seats.leave,
    reset: () => seats.list().forEach(({ index }) => seats.leave(index)),
    isHeld: (action, player = 0) => mayRead(action) && input.isHeld(action, player),
    strength: (action, player = 0) => (mayRead(action) ? input.strength(action, player) : 0),
    connect: (options) => connectExternalPad(engine, options),
    rumble(player = 0, { strength = 1, duration = 200 } = {}) {
      input.pads.get(seats.deviceOf(player))?.rumble({
        strength: Math.min(1, Math.max(0, strength)),
        duration: Math.min(LONGEST_RUMBLE, Math.max(0, duration)),
      });
    },
  };
}
