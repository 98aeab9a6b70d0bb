import { checkBytes, checkInteger } from "./checks.ts";
import { end } from "./connection.ts";
import type { HostEvents } from "./events.ts";
import { call } from "./handshake.ts";
import { resolveOptions, type HostOptions, type Settings } from "./options.ts";
import type { Delivery, Peer } from "./peer.ts";
import { copyMessage, pushMessage } from "./remote-peer.ts";
import { createSwitchboard, type Switchboard } from "./switchboard.ts";
import { HEADER_SIZE, MAX_MTU } from "./wire.ts";

type Listener = (...args: unknown[]) => void;

/**
 * ENet's protocol with no I/O: datagrams and time go in, datagrams and events come out.
 *
 * @example
 * const host = new Host({ channels: 2, send: (address, datagram) => link.send(address, datagram) });
 * host.on("message", (peer, channel, bytes) => peer.send(channel, bytes));
 * link.onDatagram((address, datagram) => host.receive(address, datagram));
 * setInterval(() => host.service(), 10);
 */
export class Host {
  readonly #settings: Settings;
  readonly #board: Switchboard;
  // The arrays are replaced and never changed, so a listener may add or remove others while it runs.
  readonly #listeners: Record<keyof HostEvents, Listener[]> = {
    connect: [],
    message: [],
    disconnect: [],
    refuse: [],
    wake: [],
  };
  #isClosed = false;

  constructor(options: HostOptions) {
    this.#settings = resolveOptions(options);
    this.#board = createSwitchboard(this.#settings, (event, ...args) => {
      for (const listener of this.#listeners[event]) listener(...args);
    });
  }

  /** The peers between their `connect` and `disconnect` events. */
  get peers(): readonly Peer[] {
    return [...this.#board.connected].map(({ peer }) => peer);
  }

  /** Returns a function that removes the listener. All events but `wake` fire inside `service`. */
  on<Event extends keyof HostEvents>(event: Event, listener: HostEvents[Event]): () => void {
    const listeners = this.#listeners;
    if (!listeners[event]) throw new TypeError(`A Host has no "${event}" event`);
    listeners[event] = [...listeners[event], listener as Listener];
    return () => {
      listeners[event] = listeners[event].filter((other) => other !== listener);
    };
  }

  /** Starts a handshake, which ends in a `connect` or a `disconnect` event. The peer takes messages at once. */
  connect(address: string, options: { channels?: number; data?: number } = {}): Peer {
    const { channels } = this.#settings;
    const count = checkInteger("channels", options.channels ?? channels, 1, channels);
    const data = checkInteger("data", options.data ?? 0);
    const connection = !this.#isClosed && this.#board.add(address, count);
    if (!connection) {
      throw new Error(
        `Cannot connect to ${address}: the host is ${this.#isClosed ? "closed" : "at maxPeers"}`,
      );
    }
    call(connection, data);
    return connection.peer;
  }

  /** Takes a datagram, whatever it holds. The caller may reuse its buffer afterwards. */
  receive(address: string, datagram: Uint8Array): void {
    checkBytes("A datagram", datagram);
    if (this.#isClosed || datagram.length <= HEADER_SIZE || datagram.length > MAX_MTU) return;
    this.#profile("net.receive", () => this.#board.receive(address, datagram));
  }

  /** Fires events, runs timers and sends what is due. Returns the milliseconds until it is next needed. */
  service(): number {
    return Math.max(0, this.#profile("net.service", this.#board.service) - this.#settings.clock());
  }

  /** Sends what is queued now, without firing events. */
  flush(): void {
    this.#board.flush();
  }

  /** Sends to every connected peer. If some cannot take the message, the others get it and then it throws. */
  broadcast(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    const copy = copyMessage(bytes, delivery, this.#settings);
    const errors: unknown[] = [];
    for (const connection of this.#board.connected) {
      try {
        if (connection.state === "connected") pushMessage(connection, channel, copy, delivery);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0)
      throw new AggregateError(errors, `A broadcast missed ${errors.length} peer(s): ${errors[0]}`);
  }

  /** Changes the limits given to the constructor, and tells the peers. */
  setBandwidth(limits: Pick<HostOptions, "incomingBandwidth" | "outgoingBandwidth">): void {
    for (const name of ["incomingBandwidth", "outgoingBandwidth"] as const) {
      this.#settings[name] = checkInteger(name, limits[name] ?? this.#settings[name]);
    }
    this.#board.paidAt = -Infinity;
    this.#board.announce();
  }

  /** Says that `canSend(address)` has turned true. Otherwise it is asked again within 10 ms. */
  resume(address: string): void {
    for (const connection of this.#board.at(address)) this.#board.wake(connection);
  }

  /** Says that the link to `address` is gone. Its peers end with the reason `link-closed`. */
  dropAddress(address: string): void {
    for (const connection of this.#board.at(address)) end(connection, "link-closed");
  }

  /** Calls `disconnectNow` on every peer and takes no more connections. */
  close(): void {
    this.#isClosed = true;
    for (const { peer } of [...this.#board.byId.values(), ...this.#board.connected]) peer.disconnectNow();
  }

  #profile<Result>(name: string, work: () => Result): Result {
    this.#settings.profiler?.begin(name);
    try {
      return work();
    } finally {
      this.#settings.profiler?.end();
    }
  }
}
