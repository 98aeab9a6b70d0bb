import { decodeValue } from "../../codec/index.ts";
import type { Notice } from "../core/ports.ts";
import { REQUEST, type GameEvent } from "../core/wire/frames.ts";
import { Listeners } from "../listeners.ts";
import { LobbyError } from "../lobby-error.ts";
import type { Requests } from "../requests/index.ts";
import type { Player } from "../types.ts";
import type { Runner } from "./runner.ts";

/** Turns the core's notices into calls of the game's listeners, and settles the promises that wait on them. */
export class Dispatcher {
  readonly events = new Listeners<Record<string, (payload: unknown, from: Player) => void>>();
  /** The `addPlayer` calls that wait for the host, by slot. */
  readonly #seatRequests = new Map<number, { resolve(player: Player): void; reject(error: Error): void }[]>();
  readonly #runner: Runner;
  readonly #requests: Requests<Player>;

  constructor(runner: Runner, requests: Requests<Player>) {
    this.#runner = runner;
    this.#requests = requests;
  }

  awaitSeat(slot: number): Promise<Player> {
    return new Promise((resolve, reject) =>
      this.#seatRequests.set(slot, [...(this.#seatRequests.get(slot) ?? []), { resolve, reject }]),
    );
  }

  dispatch(notice: Notice): void {
    const { notices, core } = this.#runner;
    switch (notice.type) {
      case "event":
        return this.#deliver(notice.event, notice.from);
      case "left":
      case "spectator-left":
        if (!core.machine.roster.get(notice.player.id)) this.#requests.playerLeft(notice.player.id);
        return notices.call(notice.type, notice.player, notice.reason);
      case "host-changed":
        this.#requests.hostChanged();
        return notices.call(notice.type, notice.player);
      case "joined":
      case "spectator-joined":
      case "connection-lost":
      case "resumed":
        return notices.call(notice.type, notice.player);
      case "state":
        // Reading the state makes a snapshot of it.
        return notices.has("state") ? notices.call("state", core.machine.state.value) : undefined;
      case "private-state":
        return notices.call(notice.type, notice.value, notice.player);
      case "change":
        return notices.call("change");
      case "seat-answer":
        return this.#answerSeat(notice.slot, notice.answer);
      case "closed":
        this.#requests.close();
        for (const slot of this.#seatRequests.keys())
          this.#answerSeat(slot, notice.error ?? new LobbyError("closed"));
        return notices.call("closed", notice.error);
    }
  }

  #answerSeat(slot: number, answer: Player | LobbyError): void {
    for (const { resolve, reject } of this.#seatRequests.get(slot) ?? []) {
      if (answer instanceof LobbyError) reject(answer);
      else resolve(answer);
    }
    this.#seatRequests.delete(slot);
  }

  #deliver({ name, payload, channel, to }: GameEvent, from: Player): void {
    const { notices, schemas, core } = this.#runner;
    const { machine } = core;
    if (machine.status === "closed" && !core.ended) return;
    if (name === null) return notices.call("bytes", payload.slice(), from, channel);
    if (name === REQUEST) {
      const asked = to?.find((id) => machine.isOn(machine.address, id));
      return asked === undefined ? undefined : this.#requests.receive(payload, from, asked);
    }
    let value;
    try {
      value = decodeValue(payload);
    } catch {
      // The host passes payloads on unread, so a bad one is no fault of the connection that it came by.
      return;
    }
    const checked = schemas.event(name, value, from);
    if (!checked) return;
    if (this.events.has(name)) this.events.call(name, checked.value, from);
    else if (from.machine !== machine.record.number && !name.startsWith("paddock"))
      notices.call("unheard", name, from);
  }
}
