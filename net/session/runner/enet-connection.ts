import type { Delivery, HostOptions, Peer } from "../../enet/index.ts";
import { MAX_CHANNELS } from "../../enet/wire.ts";
import { every, type Clock } from "../../transport/clock.ts";
import type { Signal } from "../../transport/direct-path.ts";
import { impairedLink } from "../../transport/impaired-link.ts";
import { LinkHost, type Link } from "../../transport/link-host.ts";
import type { PeerLink } from "../../transport/peer-link.ts";
import type { Goodbye } from "../core/ports.ts";
import { INTERRUPTED_AFTER, TICK } from "../core/timing.ts";
import { CONNECT_TIMEOUT, MAX_FRAME_BYTES, MAX_QUEUED_BYTES } from "../limits.ts";
import type { Rendezvous } from "../rendezvous.ts";
import type { PlayerStatistics } from "../types.ts";
import type { Connection, ConnectionEvents, ConnectionOptions } from "./connection.ts";

/** A goodbye is the number in ENet's disconnect command. */
const GOODBYES: Goodbye[] = ["left", "away", "unlink"];
/** The session decides when a machine is gone: ENet must carry its queues through any outage. */
const NEVER = { minimum: Infinity, maximum: Infinity };
const HOST_PING_INTERVAL = 250;
const MESH_PING_INTERVAL = 500;
/** ENet polls a link that cannot send. One that has been silent this long loses its datagrams instead. */
const STOP_POLLING_AFTER = 10_000;

export interface EnetSettings {
  rendezvous: Rendezvous;
  clock: Clock;
  profiler?: HostOptions["profiler"];
}

/** One ENet connection, which outlives the paths under it. */
export class EnetConnection implements Connection {
  isOpen = false;
  isSettled = false;
  readonly #link: PeerLink;
  readonly #enet: LinkHost;
  readonly #clock: Clock;
  readonly #isNeeded: () => boolean;
  #events: ConnectionEvents | undefined;
  #peer: Peer | undefined;
  /** What the answering end was given to send before the handshake. */
  #unsent: Parameters<Peer["send"]>[] = [];
  #hasFailed = false;
  #pingInterval = 0;
  #heardAt: number;
  #tickedAt = -Infinity;
  #measured: { at: number; sent: number; received: number };
  #closed: (() => void) | undefined;

  constructor({ rendezvous, clock, profiler }: EnetSettings, options: ConnectionOptions) {
    const link = rendezvous.link(options.address, options.generation, options.detour);
    this.#link = link;
    this.#clock = clock;
    this.#events = options.events;
    this.#isNeeded = options.detour.mayRelay;
    this.#heardAt = clock.now();
    this.#measured = { at: clock.now(), sent: 0, received: 0 };
    this.#enet = new LinkHost({
      clock,
      profiler,
      channels: MAX_CHANNELS,
      maxPeers: 1,
      maxMessageSize: MAX_FRAME_BYTES,
      maxQueuedBytes: 2 * MAX_QUEUED_BYTES,
    });
    this.#enet.attach("", this.#watched(impairedLink(link, clock, options.impairment)));
    this.#enet.on("connect", (peer) => this.#open(peer));
    this.#enet.on("message", (_peer, channel, bytes, delivery) =>
      this.#events?.message(bytes, channel, delivery),
    );
    this.#enet.on("disconnect", (_peer, reason, data) => {
      const events = this.#events;
      this.hangUp();
      events?.ended((reason === "closed" && GOODBYES[data]) || "failed");
    });

    const { route } = link;
    link.route = { ...route, failed: () => ((this.#hasFailed = true), route.failed?.()) };
    void link.settled.then(() => {
      this.isSettled = true;
      this.#events?.progressed();
    });
    if (options.side === "answer") link.prepare();
    else {
      link.start();
      this.#adopt(this.#enet.connect(""));
    }
  }

  get silence(): number {
    return this.#clock.now() - this.#heardAt;
  }

  get path(): PeerLink["path"] {
    return this.#link.path;
  }

  get queuedBytes(): number {
    return this.#peer?.queuedBytes ?? 0;
  }

  get roundTripTime(): number {
    return this.#peer?.statistics.roundTripTime ?? 0;
  }

  get loss(): number {
    return this.#peer?.statistics.packetLoss ?? 0;
  }

  get isHopeless(): boolean {
    const { route } = this.#link;
    // Where people carry the signals, they may simply be slow.
    return this.#hasFailed && !this.isOpen && route.canSignal() && !route.canRelay?.();
  }

  measure(): PlayerStatistics {
    const { roundTripTimeVariance = 0, bytesSent = 0, bytesReceived = 0 } = this.#peer?.statistics ?? {};
    const before = this.#measured;
    this.#measured = { at: this.#clock.now(), sent: bytesSent, received: bytesReceived };
    const seconds = Math.max(TICK, this.#measured.at - before.at) / 1000;
    return {
      roundTripTime: this.roundTripTime,
      jitter: roundTripTimeVariance,
      loss: this.loss,
      sendRate: (bytesSent - before.sent) / seconds,
      receiveRate: (bytesReceived - before.received) / seconds,
      queuedBytes: this.queuedBytes,
    };
  }

  send(bytes: Uint8Array, channel: number, delivery: Delivery): void {
    const peer = this.#peer;
    if (!peer && delivery === "reliable") this.#unsent.push([channel, bytes, delivery]);
    // A peer that is saying goodbye takes nothing more; its "disconnect" event is on the way.
    if (!peer?.state.startsWith("connect")) return;
    try {
      peer.send(channel, bytes, delivery);
    } catch {
      // Going on would skip a reliable message.
      const events = this.#events;
      this.hangUp("unlink");
      this.#clock.defer(() => events?.ended("failed"));
    }
  }

  signal(signal: Signal): void {
    this.#link.receiveSignal(signal);
  }

  tick(): void {
    if (this.#clock.now() - this.#tickedAt < TICK / 2) return;
    this.#tickedAt = this.#clock.now();
    this.#link.tick();
    this.#setPingInterval();
  }

  close(goodbye: Goodbye, done: () => void): void {
    this.#events = undefined;
    let progress = { at: this.#clock.now(), queuedBytes: this.queuedBytes };
    const stop = every(this.#clock, TICK, () => {
      const { queuedBytes } = this;
      if (queuedBytes < progress.queuedBytes) progress = { at: this.#clock.now(), queuedBytes };
      if (this.silence > INTERRUPTED_AFTER || this.#clock.now() - progress.at > CONNECT_TIMEOUT)
        this.hangUp(goodbye);
    });
    this.#closed = () => {
      stop();
      done();
    };
    if (this.#peer?.state === "connected") this.#peer.disconnectLater(GOODBYES.indexOf(goodbye));
    else this.hangUp(goodbye);
  }

  hangUp(goodbye?: Goodbye): void {
    const closed = this.#closed;
    this.#events = this.#closed = undefined;
    if (goodbye) {
      this.#enet.flush();
      this.#peer?.disconnectNow(GOODBYES.indexOf(goodbye));
    } else this.#peer?.reset();
    this.#enet.close();
    closed?.();
  }

  #open(peer: Peer): void {
    this.isOpen = true;
    this.#adopt(peer);
    for (const [channel, bytes] of this.#unsent.splice(0)) this.send(bytes, channel, "reliable");
    this.#events?.progressed();
  }

  #adopt(peer: Peer): void {
    this.#peer = peer;
    peer.setTimeout(NEVER);
    this.#setPingInterval();
  }

  #setPingInterval(): void {
    const interval = this.#isNeeded() ? HOST_PING_INTERVAL : MESH_PING_INTERVAL;
    if (this.#peer && interval !== this.#pingInterval)
      this.#peer.setPingInterval((this.#pingInterval = interval));
  }

  #watched(link: Link): Link {
    return {
      ...link,
      canSend: () => link.canSend() || this.silence > STOP_POLLING_AFTER,
      listen: (events) =>
        link.listen({
          ...events,
          datagram: (bytes) => {
            this.#heardAt = this.#clock.now();
            events.datagram(bytes);
          },
        }),
    };
  }
}
