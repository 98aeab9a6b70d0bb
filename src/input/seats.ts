import { createCell } from "../reactive/cell.ts";
import type { Action } from "./action.ts";
import { keyboard, pointer, type Device } from "./device.ts";

export const MAX_PLAYERS = 8;

/** Someone who plays on this machine. */
export interface LocalPlayer {
  /** Counted from 0. It stays the same when others leave. */
  readonly index: number;
  /** The first player's is whichever was used last. */
  readonly device: Device;
  /** False while the player's gamepad is unplugged. */
  readonly connected: boolean;
}

/** How players join on a screen. */
export interface Joining {
  /** How many may play, the first player included: 8 at most, and by default. */
  max?: number;
  /** A free device took a seat. */
  onJoin?: (player: number) => void;
  /** A player gave up their seat. */
  onLeave?: (player: number) => void;
}

/** Who plays on this machine, and with which device. */
export interface Seats {
  list(): readonly LocalPlayer[];
  /** The numbers of all players, with `first` at the front whether they have a seat or not. */
  playersFrom(first: number): number[];
  /** Who a device acts for. Devices that nobody joined with are the first player's. */
  playerOf(device: Device): number;
  /** What a player used last, or the keyboard if there is no such player. */
  deviceOf(player: number): Device;
  /** Notes a device's use, and lets it join or leave. Returns false if that used the action up. */
  admit(device: Device, action?: Action): boolean;
  /** Seats a free device at once. Returns its player, or undefined if there is no seat. */
  join(device: Device, max?: number): number | undefined;
  /** Lets players join until the returned function is called. */
  open(joining: Joining): () => void;
  leave(player: number): void;
  setConnected(device: Device, connected: boolean): void;
  /** Frees the seat of a device that will not return. The first player goes back to the keyboard. */
  forget(device: Device): void;
}

export function createSeats(): Seats {
  // A cell, since two devices can join in one poll.
  const [list, setList] = createCell<readonly LocalPlayer[]>([
    { index: 0, device: keyboard, connected: true },
  ]);
  const openings: Joining[] = [];
  // The keys or gamepad that the first player used last, which therefore cannot join as someone else.
  let firstDevice: Device | undefined;

  const playerOf = (device: Device): number =>
    list().find((p) => p.index > 0 && p.device === device)?.index ?? 0;
  const others = (index: number): LocalPlayer[] => list().filter((player) => player.index !== index);

  function seat(index: number, device: Device, connected = true): void {
    if (list().some((p) => p.index === index && p.device === device && p.connected === connected)) return;
    setList([...others(index), { index, device, connected }].sort((a, b) => a.index - b.index));
  }

  function leave(player: number): void {
    if (player === 0 || others(player).length === list().length) return;
    setList(others(player));
    openings.at(-1)?.onLeave?.(player);
  }

  function forget(device: Device): void {
    leave(playerOf(device));
    if (firstDevice === device) firstDevice = undefined;
    if (list()[0]!.device === device) seat(0, keyboard);
  }

  function join(device: Device, max = openings.at(-1)?.max ?? MAX_PLAYERS): number | undefined {
    if (playerOf(device) > 0) return playerOf(device);
    let index = 1;
    while (list().some((player) => player.index === index)) index++;
    if (index >= Math.min(max, MAX_PLAYERS)) return undefined;
    forget(device);
    seat(index, device);
    openings.at(-1)?.onJoin?.(index);
    return index;
  }

  return {
    list,
    playersFrom: (first) => [first, ...others(first).map(({ index }) => index)],
    playerOf,
    deviceOf: (player) => list().find(({ index }) => index === player)?.device ?? keyboard,
    join,
    forget,
    leave,
    admit(device, action) {
      const player = playerOf(device);
      const joining = openings.at(-1);
      if (player > 0) {
        if (joining && action === "back") leave(player);
        return playerOf(device) === player;
      }
      if (device !== pointer) {
        if (joining && firstDevice && firstDevice !== device) {
          if (action === "select") join(device);
          // Any free device can go back, so that a dead gamepad strands nobody.
          return action === "back";
        }
        firstDevice = device;
      }
      seat(0, device);
      return true;
    },
    open(rules) {
      openings.push(rules);
      return () => void openings.splice(openings.indexOf(rules), 1);
    },
    setConnected(device, connected) {
      for (const player of list()) if (player.device === device) seat(player.index, device, connected);
    },
  };
}
