import type { Presence } from "../../session/rendezvous.ts";
import type { Delivered } from "../protocol.ts";
import type { LobbyRecord, Registry } from "./registry.ts";

const CLUSTER_PROTOCOL = 1;
/** An instance that has missed this many ticks is taken for dead. */
const DEAD_AFTER = 5;
/** After starting, or getting the bus back, this many ticks pass before a missing host counts as gone. */
const SETTLED_AFTER = 6;

/** A signal or knock, or a relayed datagram. */
export type Parcel = Delivered | Uint8Array;

type Gossip =
  | { type: "beat"; sequence: number }
  | { type: "put"; sequence: number; record: LobbyRecord }
  | { type: "snapshot"; sequence: number; records: LobbyRecord[] }
  | { type: "sync" }
  | { type: "parcel"; parcel: Parcel };

export type BusMessage = Gossip & { protocol: number; instance: string };

/** Carries messages between instances, in order from each. It may lose some. */
export interface Bus {
  /** The name of this end, new at each start. */
  readonly instance: string;
  readonly isUp: boolean;
  listen(receive: (message: BusMessage) => void): void;
  /** To every other instance if `instance` is undefined. */
  send(instance: string | undefined, message: BusMessage): void;
}

export interface ClusterEvents {
  record(record: LobbyRecord): void;
  parcel(parcel: Parcel, fromInstance: string): void;
}

interface Sibling {
  /** The last change that was seen with none missed before it. */
  sequence?: number;
  silentTicks: number;
}

/**
 * Keeps the registries of several instances alike. Each speaks only for the hosts connected to it, and the
 * bus stores nothing, so losing the bus or an instance loses nothing that is not said again.
 */
export class Cluster {
  readonly instance: string;
  readonly #bus: Bus | undefined;
  readonly #registry: Registry;
  readonly #events: ClusterEvents;
  readonly #siblings = new Map<string, Sibling>();
  #sequence = 0;
  #upTicks = 0;
  #beatAt = 0;

  constructor(bus: Bus | undefined, registry: Registry, events: ClusterEvents) {
    this.instance = bus?.instance ?? "alone";
    this.#bus = bus;
    this.#registry = registry;
    this.#events = events;
    bus?.listen((message) => this.#receive(message));
    this.#send(undefined, { type: "sync" });
  }

  get isSettled(): boolean {
    return this.#upTicks > SETTLED_AFTER;
  }

  get size(): number {
    return this.#siblings.size + 1;
  }

  announce(record: LobbyRecord): void {
    this.#send(undefined, { type: "put", sequence: ++this.#sequence, record });
  }

  /** To all if the instance is unknown or dead, since its clients will have moved. */
  forward(instance: string | undefined, parcel: Parcel): void {
    this.#send(this.#siblings.has(instance ?? "") ? instance : undefined, { type: "parcel", parcel });
  }

  tick(): void {
    const isUp = this.#bus?.isUp ?? true;
    this.#upTicks = isUp ? this.#upTicks + 1 : 0;
    for (const [instance, sibling] of this.#siblings) {
      if (isUp && ++sibling.silentTicks < DEAD_AFTER) continue;
      this.#siblings.delete(instance);
      this.#doubt(instance, isUp ? "away" : "unknown", []);
    }
    this.#beat();
  }

  #beat(): void {
    this.#beatAt = Date.now();
    this.#send(undefined, { type: "beat", sequence: this.#sequence });
  }

  #send(instance: string | undefined, gossip: Gossip): void {
    this.#bus?.send(instance, { ...gossip, protocol: CLUSTER_PROTOCOL, instance: this.instance });
  }

  #doubt(instance: string, presence: Presence, except: LobbyRecord[]): void {
    const vouchedFor = new Set(except.map((record) => record.id));
    for (const record of this.#registry.ownedBy(instance)) {
      if (record.presence === "live" && !vouchedFor.has(record.id))
        this.#registry.put({ ...record, presence });
    }
  }

  #receive(message: BusMessage): void {
    const { instance } = message;
    if (message.protocol !== CLUSTER_PROTOCOL || instance === this.instance) return;
    const sibling = this.#siblings.get(instance) ?? { silentTicks: 0 };
    this.#siblings.set(instance, sibling);
    sibling.silentTicks = 0;

    switch (message.type) {
      case "parcel":
        return this.#events.parcel(message.parcel, instance);
      case "sync":
        return this.#send(instance, {
          type: "snapshot",
          sequence: this.#sequence,
          records: this.#registry.ownedBy(this.instance),
        });
      case "snapshot":
        sibling.sequence = message.sequence;
        this.#doubt(instance, "unknown", message.records);
        return message.records.forEach(this.#events.record);
      case "put":
        if (sibling.sequence === message.sequence - 1) sibling.sequence++;
        return this.#events.record(message.record);
      case "beat":
        if (sibling.sequence !== message.sequence) this.#send(instance, { type: "sync" });
        // A hidden tab's timers may run once a minute, but it can still answer.
        if (Date.now() - this.#beatAt > 2000) this.#beat();
    }
  }
}
