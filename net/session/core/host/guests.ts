import { Backoff } from "../backoff.ts";
import { machineAt, type Lobby } from "../lobby.ts";
import type { Machine, StatisticsRow } from "../machine.ts";
import { diff, patch } from "../patch.ts";
import { INTERRUPTED_AFTER, SEAT_KEPT_FOR } from "../timing.ts";
import type { FrameOf, GameEvent } from "../wire/frames.ts";
import { Backlog } from "./backlog.ts";
import { GuestStream } from "./guest-stream.ts";

/** A guest that was silent may have been on the other side of a partition. It says so within this time. */
const DOUBT = 5000;

/** How a guest stands to this host. */
export type GuestState =
  /** It has a seat from an earlier host, or its stream has ended. It is expected to send `follow`. */
  | { name: "awaited"; since: number; confirmed: number; telling: Backoff }
  | { name: "served"; stream: GuestStream }
  /** Its page has closed during a game, and may be reloading. */
  | { name: "away"; since: number };

/** Brings the lobby, the state and the events to all guests, in one order. */
export class Guests {
  readonly #machine: Machine;
  readonly #states = new Map<string, GuestState>();
  readonly #backlog = new Backlog();
  /** The last reliable event taken from each machine, by channel. A guest sends them again on each new stream. */
  readonly #sequences = new Map<string, number[]>();
  #doubtUntil = -Infinity;
  readonly #statistics = new Map<string, StatisticsRow>();

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get all(): ReadonlyMap<string, GuestState> {
    return this.#states;
  }

  get streams(): GuestStream[] {
    const streams = [];
    for (const state of this.#states.values()) if (state.name === "served") streams.push(state.stream);
    return streams;
  }

  streamOf(address: string): GuestStream | undefined {
    const state = this.#states.get(address);
    return state?.name === "served" ? state.stream : undefined;
  }

  /** Milliseconds since the guest was last heard, or was last served if it is awaited. */
  silenceOf(address: string): number {
    const state = this.#states.get(address);
    if (state?.name === "served") return this.#machine.silenceOf(address);
    return state?.name === "awaited" ? this.#machine.since(state.since) : Infinity;
  }

  /** Whether an event for the guest has been lost for lack of room. */
  hasOverflowed(address: string): boolean {
    const state = this.#states.get(address)!;
    if (state.name === "served") return state.stream.hasOverflowed;
    return state.name === "awaited" && state.confirmed < this.#backlog.overflowed;
  }

  await(address: string, since: number): void {
    const confirmed = this.streamOf(address)?.confirmed ?? 0;
    this.#set(address, { name: "awaited", since, confirmed, telling: new Backoff(500, 4000) });
  }

  setAway(address: string): void {
    this.#set(address, { name: "away", since: this.#machine.now });
  }

  /** Opens a stream. A guest that brings a `follow` gets the events it may have missed; a newcomer gets none. */
  welcome(address: string, follow: FrameOf<"follow"> | undefined): void {
    const machine = this.#machine;
    const confirmed = follow ? 0 : this.#backlog.last;
    const stream = new GuestStream(
      machine,
      address,
      follow?.stream ?? 0,
      follow?.position ?? null,
      confirmed,
    );
    this.#set(address, { name: "served", stream });
    machine.send(address, {
      type: "welcome",
      stream: stream.number,
      lobby: machine.lobby,
      state: stream.takeState(),
      privateStates: machine.privateStatesAt(address),
      statistics: [...this.#statistics.values()],
      seen: follow ? [] : machine.inbox.seen,
      time: machine.sessionTime,
    });
    for (const entry of this.#backlog.after(confirmed)) stream.sendEntry(entry);
  }

  /** Makes `next` the lobby, here and for every guest that is served. */
  commit(next: Lobby): void {
    const machine = this.#machine;
    const before = machine.lobby;
    const changes = diff(before, { ...next, version: before.version + 1 });
    if (changes.length === 1) return;
    for (const address of this.#states.keys()) if (!machineAt(next, address)) this.#set(address, undefined);
    if (next.machines !== before.machines)
      this.sendLastWords(({ from }, sender) => !machineAt(next, sender)?.members[from]);
    for (const stream of this.streams) stream.send({ type: "patch", changes });
    machine.setLobby(patch(before, changes));
  }

  /** Channels overtake each other, so the events of those who leave go once more, ahead of the news on channel 0. */
  sendLastWords(isLeaving: (event: GameEvent, sender: string) => boolean): void {
    for (const entry of this.#backlog.take(({ event, sender }) => isLeaving(event, sender))) {
      if (entry.event.channel === 0) continue;
      for (const stream of this.streams) if (entry.number > stream.confirmed) stream.sendEntry(entry, 0);
    }
  }

  /** Gives false for a reliable event that has been passed on before. */
  passOn(sender: string, event: GameEvent): boolean {
    if (event.delivery !== "reliable") {
      for (const stream of this.streams) if (stream.address !== sender) stream.sendUnreliable(event);
      return true;
    }
    const sequences = this.#sequences.get(sender) ?? [];
    if (event.sequence <= (sequences[event.channel] ?? 0)) return false;
    sequences[event.channel] = event.sequence;
    this.#sequences.set(sender, sequences);
    const entry = this.#backlog.add(sender, event);
    for (const stream of this.streams) stream.sendEntry(entry);
    return true;
  }

  /** Learns which events everyone has, and lets their senders forget them. */
  confirmEvents(): void {
    const machine = this.#machine;
    let confirmed = this.#mayMerge() ? 0 : this.#backlog.last;
    for (const state of this.#states.values()) {
      if (state.name === "served") state.stream.mark(this.#backlog.last);
      if (state.name !== "away")
        confirmed = Math.min(confirmed, (state.name === "served" ? state.stream : state).confirmed);
    }
    const delivered = new Map<string, Map<number, number>>();
    for (const { sender, event } of confirmed > 0
      ? this.#backlog.take(({ number }) => number <= confirmed)
      : [])
      delivered.set(sender, (delivered.get(sender) ?? new Map()).set(event.channel, event.sequence));
    for (const [sender, sequences] of delivered) {
      if (sender === machine.address) machine.outbox.confirm(sequences);
      else this.streamOf(sender)?.send({ type: "delivered", sequences: [...sequences] });
    }
  }

  /** Sends the changes of the state. Gives whether a guest that is behind is still owed some. */
  sendState(hasChanged: boolean): boolean {
    const machine = this.#machine;
    const { streams } = this;
    const fast = machine.state.takeFast(machine.now);
    for (const stream of streams) {
      stream.owesState ||= hasChanged;
      if (fast.length > 0 && !stream.isBehind)
        for (const bytes of fast) machine.send(stream.address, { type: "state", bytes }, 0, "unsequenced");
      stream.sendState();
    }
    return streams.some((stream) => stream.owesState && machine.links.isLive(stream.address));
  }

  /** Measures the links to these guests, and tells everyone the figures that have changed. */
  measure(addresses: string[]): void {
    const machine = this.#machine;
    const rows: StatisticsRow[] = [];
    for (const address of addresses) {
      const { roundTripTime, jitter, loss, sendRate, receiveRate, queuedBytes } = machine.links
        .get(address)!
        .measure();
      const figures = [roundTripTime, jitter, loss * 1000, sendRate, receiveRate, queuedBytes].map(
        Math.round,
      );
      const row = [machine.lobby.machines[address]!.number, ...figures] as StatisticsRow;
      if (String(row) === String(this.#statistics.get(address))) continue;
      this.#statistics.set(address, row);
      rows.push(row);
    }
    if (rows.length === 0) return;
    for (const stream of this.streams) stream.send({ type: "statistics", rows });
    machine.setStatistics(rows);
  }

  close(): void {
    for (const address of this.#states.keys()) this.#set(address, undefined);
  }

  /** Whether the other side of a partition may yet turn up, and need every event, whoever has confirmed it. */
  #mayMerge(): boolean {
    const { now, sessionTime, lobby, links } = this.#machine;
    if (this.streams.some(({ address }) => links.get(address)!.silence > INTERRUPTED_AFTER))
      this.#doubtUntil = now + DOUBT;
    // A machine that was removed may not have heard of it, and be playing on.
    const wasAnyRemoved = Object.values(lobby.departures).some(
      ({ reason, at }) => reason !== "left" && sessionTime - at < SEAT_KEPT_FOR,
    );
    return now < this.#doubtUntil || sessionTime < lobby.mergeUntil || wasAnyRemoved;
  }

  #set(address: string, state: GuestState | undefined): void {
    this.streamOf(address)?.close();
    if (state) this.#states.set(address, state);
    else for (const map of [this.#states, this.#sequences, this.#statistics]) map.delete(address);
  }
}
