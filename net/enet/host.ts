import { BandwidthShares } from "./bandwidth-shares.ts";
import { checkBytes, checkInteger } from "./checks.ts";
import { readDatagram, type Datagram } from "./datagram-reader.ts";
import { createDatagramWriter } from "./datagram-writer.ts";
import type { Emit, HostEvents } from "./events.ts";
import { readHandshake } from "./handshake.ts";
import { resolveOptions, type HostOptions, type Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";
import { PeerProtocol, type HostServices } from "./peer-protocol.ts";
import { PeerTable } from "./peer-table.ts";
import type { Delivery, Peer } from "./peer.ts";
import { copyMessage, RemotePeer, type PeerOwner } from "./remote-peer.ts";
import { Scheduler } from "./scheduler.ts";
import { MAX_REFUSALS, PING_INTERVAL } from "./tuning.ts";
import { CONNECT, HEADER_COMPRESSED, HEADER_SIZE, MAX_MTU, NO_PEER } from "./wire.ts";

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
  readonly #scheduler: Scheduler;
  readonly #services: HostServices & PeerOwner;
  readonly #shares: BandwidthShares;
  readonly #table = new PeerTable();
  /** The application's side of each peer. */
  readonly #peers = new WeakMap<PeerProtocol, Peer>();
  readonly #connected = new Map<RemotePeer, PeerProtocol>();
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
    const settings = resolveOptions(options);
    this.#settings = settings;
    this.#scheduler = new Scheduler(
      () => settings.clock(),
      () => this.#emit("wake"),
    );
    this.#shares = new BandwidthShares(settings, this.#connected);
    this.#services = {
      settings,
      scheduler: this.#scheduler,
      writer: createDatagramWriter(!!settings.checksum),
      pacer: new Pacer(),
      emit: this.#emit,
      flush: () => this.#scheduler.flush(),
      forget: (protocol) => this.#table.delete(protocol),
      setConnected: (peer, protocol, isConnected) => {
        if (isConnected) this.#connected.set(peer, protocol);
        else this.#connected.delete(peer);
        if (settings.incomingBandwidth) this.#scheduler.wake(this.#shares);
      },
    };
  }

  /** The peers between their `connect` and `disconnect` events. */
  get peers(): readonly Peer[] {
    return [...this.#connected.keys()];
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

  /**
   * Starts a handshake, which ends in a `connect` or a `disconnect` event. The peer takes messages at once.
   * `data` is a 32-bit number for the other side's `connect` event.
   */
  connect(address: string, options: { channels?: number; data?: number } = {}): Peer {
    const { channels } = this.#settings;
    const count = checkInteger("channels", options.channels ?? channels, 1, channels);
    const data = checkInteger("data", options.data ?? 0);
    const protocol = !this.#isClosed && this.#add(address, count);
    if (!protocol) {
      throw new Error(
        `Cannot connect to ${address}: the host is ${this.#isClosed ? "closed" : "at maxPeers"}`,
      );
    }
    protocol.connect(data);
    return this.#peers.get(protocol)!;
  }

  /** Takes a datagram, whatever it holds. The caller may reuse its buffer afterwards. */
  receive(address: string, datagram: Uint8Array): void {
    checkBytes("A datagram", datagram);
    if (this.#isClosed || datagram.length <= HEADER_SIZE || datagram.length > MAX_MTU) return;
    this.#profile("net.receive", () => this.#route(address, datagram));
  }

  /** Fires events, runs timers and sends what is due. Returns the milliseconds until it is next needed. */
  service(): number {
    return Math.max(
      0,
      this.#profile("net.service", () => this.#scheduler.service()) - this.#settings.clock(),
    );
  }

  /** Sends what is queued now, without firing events. */
  flush(): void {
    this.#scheduler.flush();
  }

  /** Sends to every connected peer. If some cannot take the message, the others get it and it throws an `AggregateError`. */
  broadcast(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    const copy = copyMessage(bytes, delivery, this.#settings);
    const errors: unknown[] = [];
    for (const peer of this.#connected.keys()) {
      try {
        if (peer.state === "connected") peer.enqueue(channel, copy, delivery);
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
    this.#services.pacer.readyAt = -Infinity;
    this.#scheduler.wake(this.#shares);
  }

  /** Says that `canSend(address)` has turned true. Otherwise it is asked again within 10 ms. */
  resume(address: string): void {
    for (const protocol of this.#table.at(address)) protocol.wake();
  }

  /** Says that the link to `address` is gone. Its peers end with the reason `link-closed`. */
  dropAddress(address: string): void {
    for (const protocol of this.#table.at(address)) protocol.end("link-closed");
  }

  /** Calls `disconnectNow` on every peer and takes no more connections. */
  close(): void {
    this.#isClosed = true;
    for (const protocol of [...this.#table.byId.values(), ...this.#connected.values()])
      this.#peers.get(protocol)!.disconnectNow();
  }

  readonly #emit: Emit = (event, ...args) => {
    for (const listener of this.#listeners[event]) listener(...args);
  };

  #route(address: string, bytes: Uint8Array): void {
    const datagram = readDatagram(bytes);
    const id = datagram.header & NO_PEER;
    const protocol = this.#table.byId.get(id);
    if (id === NO_PEER) this.#receiveConnect(address, datagram);
    else if (protocol?.address === address) protocol.receive(datagram, bytes.length);
  }

  #receiveConnect(address: string, { header, passesChecksum, next }: Datagram): void {
    const { checksum, maxPeersPerAddress, channels } = this.#settings;
    if (header & HEADER_COMPRESSED) return this.#refuse(address, "compressed");
    const offer = (!checksum || passesChecksum(0)) && readHandshake(next(), CONNECT);
    if (!offer) return;
    const known = this.#table.at(address);
    const isDuplicate = known.some(
      ({ addressing, state }) => addressing.connectId === offer.connectId && state.name !== "connecting",
    );
    if (isDuplicate) return;
    const protocol = known.length < maxPeersPerAddress && this.#add(address, channels);
    if (protocol) protocol.accept(offer);
    else this.#refuse(address, "full");
  }

  #refuse(address: string, reason: "compressed" | "full"): void {
    if (this.#scheduler.waitingEvents < MAX_REFUSALS)
      this.#scheduler.later(() => this.#emit("refuse", address, reason));
  }

  /** Undefined if the host is full. */
  #add(address: string, channels: number): PeerProtocol | undefined {
    const table = this.#table;
    if (table.byId.size >= this.#settings.maxPeers) {
      // A handshake that has had its time gives way, so that clients who never finish cannot lock a host.
      const staleAt = this.#settings.clock() - PING_INTERVAL;
      const stale = [...table.byId.values()].find(
        ({ state, liveness }) => state.name === "accepting" && liveness.answeredAt < staleAt,
      );
      if (!stale) return;
      stale.end("timeout");
    }
    const protocol = new PeerProtocol(this.#services, table.nextId(), address, channels);
    this.#peers.set(protocol, new RemotePeer(protocol, this.#services));
    table.add(protocol);
    return protocol;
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
