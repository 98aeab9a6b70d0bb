import { randomToken } from "../../session/random-token.ts";
import type { Presence } from "../../session/rendezvous.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Bus, BusMessage, Envelope, Gossip, MatchGossip } from "./bus.ts";
import type { LobbyRecord, Registry } from "./registry.ts";

const CLUSTER_PROTOCOL = 1;
/** An instance that has missed this many ticks is taken for dead. */
const DEAD_AFTER = 5;
/** After starting, or getting the bus back, this many ticks pass before a missing host counts as gone. */
const SETTLED_AFTER = 6;
const BEAT_OVERDUE = 2000;

export interface ClusterEvents {
  record(record: LobbyRecord): void;
  envelope(envelope: Envelope, fromInstance: string): void;
  match(gossip: MatchGossip, fromInstance: string): void;
}

interface Sibling {
  /** The last change that was seen with none missed before it. */
  sequence?: number;
  silentTicks: number;
  canMatch: boolean;
}

/**
 * The instance whose name sorts first is the matchmaker. Starting with the date keeps that job with the oldest
 * while others come and go; a wrong date only changes which one has it.
 */
export const newInstanceName = (): string => `${Date.now().toString(36).padStart(9, "0")}-${randomToken()}`;

/**
 * Keeps the registries of several instances alike. Each announces only the hosts connected to it, and the bus
 * stores nothing, so whatever is lost with the bus or an instance is announced again.
 */
export class Cluster {
  readonly instance: string;
  readonly #clock: Clock;
  readonly #bus: Bus | undefined;
  readonly #registry: Registry;
  readonly #events: ClusterEvents;
  readonly #siblings = new Map<string, Sibling>();
  #sequence = 0;
  #upTicks = 0;
  #beatAt = -Infinity;

  constructor(clock: Clock, bus: Bus | undefined, registry: Registry, events: ClusterEvents) {
    this.instance = bus?.instance ?? "alone";
    this.#clock = clock;
    this.#bus = bus;
    this.#registry = registry;
    this.#events = events;
    bus?.listen((message) => this.#receive(message));
    this.send(undefined, { type: "sync" });
  }

  /** Whether the hosts and the other instances have had time to report since this one started or was cut off. */
  get isSettled(): boolean {
    return this.#upTicks > SETTLED_AFTER;
  }

  get size(): number {
    return this.#siblings.size + 1;
  }

  /** The instance that decides quick play for all. */
  get matchmaker(): string {
    let first = this.instance;
    if (!this.#bus?.isUp) return first;
    for (const [name, { canMatch }] of this.#siblings) if (canMatch && name < first) first = name;
    return first;
  }

  /** Passes over an instance as matchmaker until it is heard again. */
  distrust(instance: string): void {
    const sibling = this.#siblings.get(instance);
    if (sibling) sibling.canMatch = false;
  }

  send(instance: string | undefined, gossip: Gossip): void {
    const sender = { protocol: CLUSTER_PROTOCOL, instance: this.instance, canMatch: true };
    this.#bus?.send(instance, { ...gossip, ...sender });
  }

  announce(record: LobbyRecord): void {
    this.send(undefined, { type: "put", sequence: ++this.#sequence, record });
  }

  /** To all if the instance is unknown or dead, since its clients will have moved. */
  forward(instance: string | undefined, envelope: Envelope): void {
    this.send(this.#siblings.has(instance ?? "") ? instance : undefined, {
      type: "parcel",
      parcel: envelope,
    });
  }

  tick(): void {
    const isUp = this.#bus?.isUp ?? true;
    this.#upTicks = isUp ? this.#upTicks + 1 : 0;
    for (const [instance, sibling] of this.#siblings) {
      if (!isUp || ++sibling.silentTicks >= DEAD_AFTER) this.#forget(instance, isUp ? "away" : "unknown");
    }
    this.#beat();
  }

  #beat(): void {
    this.#beatAt = this.#clock.now();
    this.send(undefined, { type: "beat", sequence: this.#sequence });
  }

  #forget(instance: string, presence: Presence): void {
    this.#siblings.delete(instance);
    if (this.#registry.ownedBy(instance).length === 0) return;
    this.#unlistAllOf(instance, presence, []);
    // Its hosts may have moved to other instances, whose records were passed over in favour of its own.
    this.send(undefined, { type: "sync" });
  }

  #unlistAllOf(instance: string, presence: Presence, except: LobbyRecord[]): void {
    const kept = new Set(except.map((record) => record.id));
    for (const record of this.#registry.ownedBy(instance)) {
      if (record.presence === "live" && !kept.has(record.id)) this.#registry.put({ ...record, presence });
    }
  }

  #receive(message: BusMessage): void {
    const { instance } = message;
    if (message.protocol !== CLUSTER_PROTOCOL || instance === this.instance) return;
    const sibling = this.#siblings.get(instance) ?? { silentTicks: 0, canMatch: false };
    this.#siblings.set(instance, sibling);
    sibling.silentTicks = 0;
    sibling.canMatch = !!message.canMatch;

    switch (message.type) {
      case "parcel":
        return this.#events.envelope(message.parcel, instance);
      case "sync":
        return this.send(instance, {
          type: "snapshot",
          sequence: this.#sequence,
          records: this.#registry.ownedBy(this.instance),
        });
      case "snapshot":
        sibling.sequence = message.sequence;
        this.#unlistAllOf(instance, "unknown", message.records);
        return message.records.forEach(this.#events.record);
      case "put":
        if (sibling.sequence === message.sequence - 1) sibling.sequence++;
        return this.#events.record(message.record);
      case "beat":
        if (sibling.sequence !== message.sequence) this.send(instance, { type: "sync" });
        // A hidden tab's timers may run once a minute, but it can still answer.
        if (this.#clock.now() - this.#beatAt > BEAT_OVERDUE) this.#beat();
        return;
      case "goodbye":
        return this.#forget(instance, "away");
      default:
        return this.#events.match(message, instance);
    }
  }
}
