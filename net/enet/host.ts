import { ConnectionTable } from "./connection-table.ts";
import { Connection } from "./connection.ts";
import { DatagramReader } from "./datagram-reader.ts";
import { DatagramWriter } from "./datagram-writer.ts";
import { Listeners, type HostEvents } from "./events.ts";
import { Fifo } from "./fifo.ts";
import { readOffer } from "./handshake.ts";
import { checkInteger, resolveOptions, type HostOptions, type Settings } from "./options.ts";
import { Pacer } from "./pacer.ts";
import type { Delivery, Peer } from "./peer.ts";
import { checkMessage, RemotePeer, type Audience } from "./remote-peer.ts";
import { TimerHeap } from "./timer-heap.ts";
import { BANDWIDTH_LIMIT, CONNECT, HEADER_SIZE, MAX_MTU, NO_PEER, type Command } from "./wire.ts";

/** Nothing answers a connection's last datagram, so it is sent several times instead. */
const LAST_WORD_COPIES = 3;
/** Refusals are not reported while this many events wait, so a flood of them takes no memory. */
const MAX_REFUSALS = 256;
/** The least time, in ms, between two announcements of each peer's share of the incoming bandwidth. */
const SHARE_INTERVAL = 1000;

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
  readonly #audience: Audience;
  readonly #listeners = new Listeners();
  readonly #connections = new ConnectionTable();
  readonly #connected = new Set<RemotePeer>();
  readonly #timers = new TimerHeap<Connection>();
  readonly #awake = new Fifo<Connection>();
  readonly #events = new Fifo<() => void>();
  readonly #lastWords = new Fifo<[Connection, Command]>();
  #hasWoken = false;
  #isFlushing = false;
  #isClosed = false;
  #sharedAt = -Infinity;
  #shareAt = Infinity;

  constructor(options: HostOptions) {
    const settings = (this.#settings = resolveOptions(options));
    this.#audience = {
      settings,
      listeners: this.#listeners,
      writer: new DatagramWriter(settings.checksum),
      pacer: new Pacer(settings.outgoingBandwidth),
      wake: (connection) => this.#wake(connection),
      later: (task) => this.#later(task),
      forget: (connection, lastWord) => {
        this.#connections.delete(connection);
        this.#timers.delete(connection);
        if (lastWord) this.#lastWords.push([connection, lastWord]);
        this.#wake();
      },
      setConnected: (peer, isConnected) => {
        this.#connected[isConnected ? "add" : "delete"](peer);
        if (settings.incomingBandwidth > 0) this.#shareAt = this.#sharedAt + SHARE_INTERVAL;
      },
    };
  }

  /** The peers between their `connect` and `disconnect` events. */
  get peers(): readonly Peer[] {
    return [...this.#connected];
  }

  /** Returns a function that removes the listener. All events but `wake` fire inside `service`. */
  on<Event extends keyof HostEvents>(event: Event, listener: HostEvents[Event]): () => void {
    return this.#listeners.add(event, listener as () => void);
  }

  /** Starts a handshake, which ends in a `connect` or a `disconnect` event. The peer takes messages at once. */
  connect(address: string, options: { channels?: number; data?: number } = {}): Peer {
    const { channels, maxPeers } = this.#settings;
    const count = checkInteger("channels", options.channels ?? channels, 1, channels);
    const data = checkInteger("data", options.data ?? 0);
    if (this.#isClosed || !this.#makeRoom()) {
      const cause = this.#isClosed ? "closed" : `at maxPeers (${maxPeers})`;
      throw new Error(`Cannot connect to ${address}: the host is ${cause}`);
    }
    const connection = this.#add(address);
    connection.call(count, data);
    return connection.observer as RemotePeer;
  }

  /** Takes a datagram, whatever it holds. The caller may reuse its buffer afterwards. */
  receive(address: string, datagram: Uint8Array): void {
    if (this.#isClosed || !(datagram.length > HEADER_SIZE && datagram.length <= MAX_MTU)) return;
    const { profiler } = this.#settings;
    profiler?.begin("net.receive");
    try {
      const reader = new DatagramReader(datagram);
      if (reader.peerId === NO_PEER) this.#receiveCall(address, reader);
      else this.#receiveFromPeer(address, reader);
    } finally {
      profiler?.end();
    }
  }

  /** Fires events, runs timers and sends what is due. Returns the milliseconds until it is next needed. */
  service(): number {
    const { profiler, clock } = this.#settings;
    profiler?.begin("net.service");
    this.#hasWoken = true;
    try {
      // Events go first, so that the answers to messages share datagrams with their acknowledgements.
      this.#dispatch();
      this.flush();
      if (this.#events.length > 0) {
        this.#dispatch();
        this.flush();
      }
    } finally {
      this.#hasWoken = false;
      profiler?.end();
    }
    if (this.#events.length > 0 || this.#awake.length > 0) return 0;
    return Math.max(0, Math.min(this.#timers.first?.dueAt ?? Infinity, this.#shareAt) - clock());
  }

  /** Sends what is queued now, without firing events. */
  flush(): void {
    if (this.#isFlushing) return;
    this.#isFlushing = true;
    try {
      const now = this.#settings.clock();
      if (now >= this.#shareAt) this.#shareBandwidth(now);
      for (let due; (due = this.#timers.first) && due.dueAt <= now;) {
        this.#timers.delete(due);
        this.#wake(due);
      }
      // Two turns each cover a goodbye that follows the last message, and end even if `send` feeds `receive`.
      for (let turns = 2 * this.#awake.length; turns > 0 && this.#awake.length > 0; turns--) {
        this.#serve(this.#awake.shift()!, now);
      }
      while (this.#lastWords.length > 0) this.#sendLastWord(...this.#lastWords.shift()!, now);
    } finally {
      this.#isFlushing = false;
    }
  }

  /** Sends to every connected peer. If some cannot take the message, the others get it and then it throws. */
  broadcast(channel: number, bytes: Uint8Array, delivery: Delivery = "reliable"): void {
    checkMessage(bytes, delivery, this.#settings);
    checkInteger("channel", channel, 0, this.#settings.channels - 1);
    const copy = new Uint8Array(bytes);
    const errors: Error[] = [];
    for (const peer of this.#connected) {
      try {
        if (peer.state === "connected") peer.enqueue(channel, copy, delivery);
      } catch (error) {
        errors.push(error as Error);
      }
    }
    if (errors[0]) {
      throw new AggregateError(
        errors,
        `A broadcast missed ${errors.length} of the peers. ${errors[0].message}`,
      );
    }
  }

  /** Changes the limits given to the constructor, and tells the peers. */
  setBandwidth(limits: Pick<HostOptions, "incomingBandwidth" | "outgoingBandwidth">): void {
    const settings = this.#settings;
    const { incomingBandwidth, outgoingBandwidth } = { ...settings, ...limits };
    checkInteger("outgoingBandwidth", outgoingBandwidth);
    settings.incomingBandwidth = checkInteger("incomingBandwidth", incomingBandwidth);
    settings.outgoingBandwidth = this.#audience.pacer.rate = outgoingBandwidth;
    this.#shareAt = -Infinity;
    this.#wake();
  }

  /** Says that `canSend(address)` has turned true. Otherwise it is asked again within 10 ms. */
  resume(address: string): void {
    for (const connection of this.#connections.at(address)) this.#wake(connection);
  }

  /** Says that the link to `address` is gone. Its peers end with the reason `link-closed`. */
  dropAddress(address: string): void {
    for (const connection of this.#connections.at(address)) connection.end("link-closed");
  }

  /** Calls `disconnectNow` on every peer and takes no more connections. */
  close(): void {
    this.#isClosed = true;
    const peers = [...this.#connections.byId.values()].map(({ observer }) => observer as RemotePeer);
    for (const peer of [...peers, ...this.#connected]) peer.disconnectNow();
    this.flush();
  }

  #receiveCall(address: string, reader: DatagramReader): void {
    const settings = this.#settings;
    if (reader.isCompressed) return this.#refuse(address, "compressed");
    if (settings.checksum && !reader.passesChecksum(0)) return;
    const command = reader.next();
    const offer = command?.type === CONNECT && readOffer(command, settings);
    const known = this.#connections.at(address);
    if (
      !offer ||
      known.some(({ route, phase }) => route.connectId === offer.connectId && phase !== "calling")
    ) {
      return;
    }
    if (known.length >= settings.maxPeersPerAddress || !this.#makeRoom())
      return this.#refuse(address, "full");
    this.#add(address).answer(offer);
  }

  #receiveFromPeer(address: string, reader: DatagramReader): void {
    const { checksum, clock } = this.#settings;
    const connection = this.#connections.byId.get(reader.peerId);
    if (connection?.address !== address) return;
    if (connection.phase !== "calling" && reader.session !== connection.session) return;
    if (reader.isCompressed) connection.abort("compressed");
    else if (!checksum || reader.passesChecksum(connection.route.connectId))
      connection.receive(reader, clock());
  }

  #refuse(address: string, reason: "compressed" | "full"): void {
    if (this.#events.length < MAX_REFUSALS)
      this.#later(() => this.#listeners.emit("refuse", address, reason));
  }

  /** A full host gives up a handshake that has had its time, so that unanswered calls cannot lock it. */
  #makeRoom(): boolean {
    const { byId } = this.#connections;
    if (byId.size < this.#settings.maxPeers) return true;
    const now = this.#settings.clock();
    for (const connection of byId.values()) {
      if (connection.phase !== "answering" || now < connection.liveness.pingAt(false)) continue;
      connection.end("timeout");
      return true;
    }
    return false;
  }

  #add(address: string): Connection {
    const connection = new Connection(
      this.#audience,
      this.#connections.freeId(),
      address,
      this.#settings.clock(),
    );
    new RemotePeer(connection, this.#audience);
    this.#connections.add(connection);
    return connection;
  }

  #serve(connection: Connection, now: number): void {
    connection.isAwake = false;
    // If `send` throws, the connection is tried again with the next service.
    let dueAt = now;
    try {
      if (connection.phase !== "ended") dueAt = connection.service(now);
    } finally {
      if (connection.phase !== "ended") this.#timers.set(connection, dueAt);
    }
  }

  #sendLastWord({ address, route }: Connection, command: Command, now: number): void {
    const { writer } = this.#audience;
    for (let copy = 0; copy < LAST_WORD_COPIES; copy++) {
      writer.add(command, route.mtu);
      this.#settings.send(address, writer.finish(route, now));
    }
  }

  #shareBandwidth(now: number): void {
    const { incomingBandwidth, outgoingBandwidth } = this.#settings;
    const share = Math.ceil(incomingBandwidth / Math.max(1, this.#connected.size));
    this.#sharedAt = now;
    this.#shareAt = Infinity;
    for (const connection of this.#connections.byId.values()) {
      connection.sendControl(BANDWIDTH_LIMIT, share, outgoingBandwidth);
    }
  }

  #dispatch(): void {
    for (let count = this.#events.length; count > 0; count--) this.#events.shift()?.();
  }

  #later(task: () => void): void {
    this.#events.push(task);
    this.#wake();
  }

  #wake(connection?: Connection): void {
    if (connection && !connection.isAwake) {
      connection.isAwake = true;
      this.#awake.push(connection);
    }
    if (this.#hasWoken) return;
    this.#hasWoken = true;
    this.#listeners.emit("wake");
  }
}
