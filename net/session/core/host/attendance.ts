import type { LeaveReason } from "../../types.ts";
import { departureOf, withMachine, withoutMachine, type Lobby } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import { IDS_KEPT_FOR, INTERRUPTED_AFTER, RELOAD_WAIT, SEAT_KEPT_FOR } from "../timing.ts";
import type { FrameOf } from "../wire/frames.ts";
import type { Guests } from "./guests.ts";

const LOCATE_EVERY = 2000;

/** Watches which guests are there, and gives up the seats of those who are not. */
export class Attendance {
  readonly #machine: Machine;
  readonly #guests: Guests;
  readonly #commit: (next: Lobby) => void;
  #locatedAt = -Infinity;

  constructor(machine: Machine, guests: Guests, commit: (next: Lobby) => void) {
    this.#machine = machine;
    this.#guests = guests;
    this.#commit = commit;
  }

  /** The lobby after a guest's goodbye. A page that closes during a game keeps its seats for a reload. */
  afterGoodbye(lobby: Lobby, address: string, goodbye: "left" | "away"): Lobby {
    const machine = goodbye === "away" ? lobby.machines[address]! : null;
    if (!machine || lobby.settings.open)
      return withoutMachine(lobby, address, { reason: "left", at: this.#machine.sessionTime, machine });
    this.#guests.setAway(address);
    return withMachine(lobby, address, { connected: false });
  }

  remove(
    address: string,
    reason: Exclude<LeaveReason, "left">,
    lobby = this.#machine.lobby,
    detail = "",
  ): void {
    this.#machine.send(address, { type: "end", reason, detail });
    this.#commit(withoutMachine(lobby, address, { reason, at: this.#machine.sessionTime, machine: null }));
  }

  /** A guest has told its game that these have gone. A host that missed it must not bring them back. */
  learnGoodbyes(from: string, goodbyes: FrameOf<"follow">["goodbyes"]): void {
    const machine = this.#machine;
    for (const [address, how] of goodbyes) {
      // A guest's word is not taken against a machine that is there.
      if (
        this.#guests.all.get(address)?.name !== "awaited" ||
        address === from ||
        machine.links.isLive(address)
      )
        continue;
      if (how === "kicked") this.remove(address, how);
      else this.#commit(this.afterGoodbye(machine.lobby, address, how));
    }
  }

  /** Tells a machine that has no seat why not. */
  turnAway(address: string): void {
    const machine = this.#machine;
    const reason = departureOf(machine.lobby, address)?.reason === "kicked" ? "kicked" : "connection-lost";
    const frame = { type: "end", reason, detail: "" } as const;
    if (machine.links.isLive(address)) machine.send(address, frame);
    else machine.tell(address, frame);
  }

  /** Call a few times a second. */
  check(): void {
    const machine = this.#machine;
    let isAnySilent = false;
    for (const [address, state] of this.#guests.all) {
      const record = machine.lobby.machines[address]!;
      const silence = this.#guests.silenceOf(address);
      if (state.name === "away") {
        const departure = { reason: "left", at: machine.sessionTime, machine: record } as const;
        if (machine.since(state.since) > RELOAD_WAIT)
          this.#commit(withoutMachine(machine.lobby, address, departure));
      } else if (silence > SEAT_KEPT_FOR || this.#guests.hasOverflowed(address))
        this.remove(address, "connection-lost");
      else {
        const isServed = state.name === "served";
        const connected = silence <= INTERRUPTED_AFTER && (isServed || record.connected);
        const path = connected && isServed ? machine.links.get(address)!.path : record.path;
        if (connected !== record.connected || path !== record.path)
          this.#commit(withMachine(machine.lobby, address, { connected, path }));
        isAnySilent ||= isServed && !connected;
      }
    }
    if (!isAnySilent || machine.now - this.#locatedAt < LOCATE_EVERY) return;
    // The silence may be this end's. Asking the directory shows whether its socket has died, or there is an heir.
    this.#locatedAt = machine.now;
    machine.ports.locate(machine.lobby.seed);
  }

  /** Forgets the ids and private states of those who can no longer return to them. */
  forgetDeparted(): void {
    const machine = this.#machine;
    for (const [address, departure] of Object.entries(machine.lobby.departures)) {
      if (departure.machine && machine.sessionTime - departure.at > IDS_KEPT_FOR)
        this.#commit(withoutMachine(machine.lobby, address, { ...departure, machine: null }));
    }
    for (const id of machine.privateStates.keys()) {
      const mayReturn = () =>
        Object.values(machine.lobby.departures).some((each) => each.machine?.members[id]);
      if (!machine.roster.get(id) && !mayReturn()) machine.privateStates.delete(id);
    }
  }
}
