import { MAX_QUEUED_BYTES } from "../../limits.ts";
import { machineAt, membersOf, type Lobby } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import { sizeOf } from "../outbox.ts";
import { diff, patch } from "../patch.ts";
import { ProtocolError, type Frame, type FrameOf, type GameEvent } from "../wire/frames.ts";
import { lobby as isLobby } from "../wire/lobby-shape.ts";

/** Takes a whole copy of the lobby and a change of the state, keeping the identity of what is the same. */
export function adoptCopy(machine: Machine, lobby: Lobby, state: Uint8Array | null): void {
  if (!machineAt(lobby, machine.address)) throw new ProtocolError("The lobby does not have this machine");
  const hasChanged = !!state && machine.state.receive(state);
  const isFirst = !machine.lobby;
  machine.setLobby(patch(machine.lobby, diff(machine.lobby, lobby)));
  if (hasChanged && !isFirst) machine.notify({ type: "state" }, { type: "change" });
}

/** What passes between a guest and its host from one welcome on. Nothing in it is lost or out of order. */
export class HostStream {
  readonly host: string;
  readonly number: number;
  readonly #machine: Machine;

  constructor(machine: Machine, host: string, welcome: FrameOf<"welcome">) {
    if (welcome.lobby.host !== host) throw new ProtocolError("The welcome names another host");
    this.host = host;
    this.number = welcome.stream;
    this.#machine = machine;
    const isFirst = !machine.lobby;
    machine.time.start(welcome.time, machine.now);
    adoptCopy(machine, welcome.lobby, welcome.state);
    machine.setStatistics(welcome.statistics);
    machine.inbox.skip(welcome.seen);
    const privateStates = new Map(welcome.privateStates);
    for (const { id } of membersOf(machine.record))
      machine.setPrivateState(id, privateStates.get(id) ?? null);

    if (isFirst) machine.local.adopt(machine.record);
    else if (machine.local.compare(machine.record)) this.sendMembers();
    else machine.answerSeatRequests();
    for (const event of machine.outbox.takeAll()) this.#post(event);
  }

  receive(frame: Frame, channel: number): void {
    const machine = this.#machine;
    switch (frame.type) {
      case "event":
        if (frame.event.delivery !== "reliable" || frame.stream === this.number)
          machine.inbox.receive(frame.event);
        return;
      case "state":
        if (machine.state.receive(frame.bytes)) machine.notify({ type: "state" }, { type: "change" });
        return;
      case "patch":
        return this.#patch(frame);
      case "mark":
        if (frame.stream === this.number)
          machine.send(this.host, { type: "mark-seen", stream: this.number }, channel);
        return;
      case "delivered":
        return machine.outbox.confirm(frame.sequences);
      case "private-state":
        return machine.setPrivateState(frame.id, frame.value);
      case "statistics":
        return machine.setStatistics(frame.rows);
      case "time":
        return machine.time.addSample(frame.sentAt, frame.time, machine.now);
    }
  }

  /** Throws if too much is waiting. */
  sendEvent(event: GameEvent): void {
    const queued = this.#machine.links.get(this.host)?.queuedBytes ?? 0;
    if (queued + sizeOf(event) > MAX_QUEUED_BYTES)
      throw new RangeError(`${queued} bytes are already waiting for the host`);
    this.#machine.outbox.add(event, true);
    this.#post(event);
  }

  sendMembers(): void {
    const { revision, list } = this.#machine.local;
    this.#machine.send(this.host, { type: "members", revision, members: list });
  }

  #post(event: GameEvent): void {
    this.#machine.send(this.host, { type: "event", event, stream: this.number, passOn: true }, event.channel);
  }

  #patch({ changes }: FrameOf<"patch">): void {
    const machine = this.#machine;
    const lobby = patch(machine.lobby, changes);
    if (!isLobby(lobby) || lobby.host !== this.host || !machineAt(lobby, machine.address))
      throw new ProtocolError("The patch leaves the lobby malformed");
    machine.setLobby(lobby);
    if (machine.answerSeatRequests()) this.sendMembers();
  }
}
