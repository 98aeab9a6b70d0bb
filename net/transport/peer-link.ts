import type { Clock } from "./clock.ts";
import { DirectPath, type Signal } from "./direct-path.ts";
import type { Link, LinkEvents } from "./link-host.ts";
import { realClock } from "./real-clock.ts";

/** What a `PeerLink` needs to reach its peer: WebRTC, someone to carry its signals, and perhaps a relay. */
export interface Route {
  /** Default: `realClock`. */
  clock?: Clock;
  /** Gives undefined where there is no WebRTC. */
  createConnection(): RTCPeerConnection | undefined;
  /** True at exactly one end. When both offer at once, the polite one drops its offer and answers. */
  isPolite(): boolean;
  /** Takes a signal to the other end's `receiveSignal`. */
  signal(signal: Signal): void;
  canSignal(): boolean;
  /** Takes bytes to the other end's `receiveRelayed`. Leave it and `canRelay` out where there is no relay. */
  relay?(bytes: Uint8Array): void;
  canRelay?(): boolean;
  /** A data channel has opened: the first, or one that replaces it. */
  opened?(): void;
  /**
   * No data channel is to be expected. Called at most once, within 10 seconds of `prepare`, `start` or the first
   * offer, and never after `opened`. The link goes on trying for as long as it gets `tick`.
   */
  failed?(): void;
  closed?(): void;
}

/** How long WebRTC has to itself before a new link settles for the relay. */
const HEAD_START = 2500;
const FAIL_AFTER = 9000;
/** A data channel that is silent for this long is not relied on. ENet pings at least twice a second. */
const DOUBT_AFTER = 1200;
/** A path that is silent for this long is taken to be down. */
const QUIET = 2000;
/** What the peer relayed before its own end of a channel opened may arrive this much later. */
const RELAY_LAG = 500;
const REDIAL_UNANSWERED = 3000;
const REDIAL_FIRST = 10_000;
const REDIAL_LAST = 120_000;
const INSPECT_EVERY = 2000;
/** The first byte of a relayed datagram whose sender receives nothing by data channel. */
const NO_DIRECT_PATH = 1;
const NEVER = -Infinity;

/**
 * Datagrams to one peer by the best path there is: a data channel while datagrams arrive on it, and the relay
 * while they do not. ENet above sees one link that at worst loses or repeats a few datagrams.
 */
export class PeerLink implements Link {
  /** After `prepare`, resolves when a data channel is sure to open, or it is no use waiting for one. */
  readonly settled: Promise<void>;
  readonly clock: Clock;
  /** SCTP's on a data channel, and TCP's on the relay. */
  readonly hasCongestionControl = true;
  /** May be replaced, as when signals stop going through a directory and go through the host. */
  route: Route;
  readonly #direct: DirectPath;
  #events: LinkEvents | undefined;
  #settle!: () => void;
  #cancelHeadStart: (() => void) | undefined;
  #cancelDeadline: (() => void) | undefined;
  /** How the first attempt at a data channel went. */
  #outcome: "pending" | "opened" | "failed" | "closed" = "pending";
  #heardAt: number;
  #heardDirectlyAt = NEVER;
  /** When the peer last said that it receives nothing by data channel. A path may fail in one direction. */
  #peerLostPathAt = NEVER;
  #isRelayed = true;
  #foundAt = NEVER;
  #openedAt = NEVER;
  #dialledAt = NEVER;
  #offeredAt = NEVER;
  #inspectedAt = NEVER;
  #redialAfter = REDIAL_FIRST;

  constructor(route: Route) {
    this.route = route;
    this.clock = route.clock ?? realClock;
    this.#heardAt = this.clock.now();
    this.settled = new Promise((resolve) => (this.#settle = resolve));
    this.#direct = new DirectPath({
      clock: this.clock,
      createConnection: () => this.route.createConnection(),
      isPolite: () => this.route.isPolite(),
      signal: (signal) => this.route.signal(signal),
      failed: () => this.#fail(),
      writable: () => this.#events?.writable(),
      found: () => {
        this.#foundAt = this.clock.now();
        this.#settle();
      },
      opened: () => this.#open(),
      datagram: (bytes) => {
        this.#hearDirectly();
        this.#events?.datagram(bytes);
      },
    });
  }

  /** Milliseconds since anything arrived. */
  get silence(): number {
    return this.#since(this.#heardAt);
  }

  /** Whether a data channel is open, and datagrams have lately arrived on it. */
  get isDirect(): boolean {
    return !!this.#direct.link && this.#since(this.#heardDirectlyAt) < DOUBT_AFTER;
  }

  get path(): "direct" | "turn" | "relay" {
    // The relay's help while a channel opens is too brief to tell the player of.
    if (this.#isRelayed && this.#since(this.#foundAt) > QUIET) return "relay";
    return this.#direct.usesTurn ? "turn" : "direct";
  }

  /** An offer is about to come. */
  prepare(): void {
    this.#heardAt = this.clock.now();
    this.#cancelHeadStart ??= this.clock.after(HEAD_START, this.#settle);
    this.#setDeadline();
    this.#direct.prepare();
  }

  /** Makes the first offer, unless the peer has. */
  start(): void {
    if (this.#dialledAt === NEVER) this.#dial();
  }

  receiveSignal(signal: Signal): void {
    if (this.#outcome === "closed") return;
    if (signal.type === "offer") {
      // Each offer costs a peer connection, and no honest peer makes them this often.
      if (this.#since(this.#offeredAt) < QUIET) return;
      this.#dialledAt = this.#offeredAt = this.clock.now();
      this.#setDeadline();
    }
    this.#direct.receive(signal);
  }

  receiveRelayed(bytes: Uint8Array): void {
    this.#heardAt = this.clock.now();
    if (bytes[0] === NO_DIRECT_PATH && this.#since(this.#openedAt) > RELAY_LAG)
      this.#peerLostPathAt = this.#heardAt;
    if (!this.isDirect) this.#isRelayed = true;
    this.#events?.datagram(bytes.subarray(1));
  }

  /** Call a few times a second. It offers a new data channel when the old one has gone quiet. */
  tick(): void {
    if (this.#since(this.#inspectedAt) > INSPECT_EVERY) {
      this.#inspectedAt = this.clock.now();
      void this.#direct.inspect();
    }
    if (this.isDirect) return;
    this.#events?.writable();
    if (this.#direct.link && this.#since(this.#heardDirectlyAt) < QUIET) return;
    // The end that waits for the first offer keeps waiting, and no offer is of use while even the relay is silent.
    const isHeard = this.silence < QUIET;
    if (this.#dialledAt === NEVER || !this.route.canSignal() || (!isHeard && this.#canRelay)) return;
    if (this.#since(this.#dialledAt) < this.#redialDelay(isHeard)) return;
    this.#redialAfter = Math.min(2 * this.#redialAfter, REDIAL_LAST);
    this.#dial();
  }

  canAssure(): boolean {
    return !this.#needsRelay && !!this.#direct.link?.canAssure?.();
  }

  sendAssured(datagram: Uint8Array<ArrayBuffer>): void {
    this.#direct.link?.sendAssured?.(datagram);
  }

  listen(events: LinkEvents): void {
    this.#events = events;
  }

  canSend(): boolean {
    return this.#needsRelay || !!this.#direct.link?.canSend();
  }

  send(datagram: Uint8Array<ArrayBuffer>): void {
    const channel = this.#direct.link;
    if (!this.#needsRelay) return channel?.send(datagram);
    if (channel?.canSend()) channel.send(datagram);
    const bytes = new Uint8Array(datagram.length + 1);
    bytes[0] = this.isDirect ? 0 : NO_DIRECT_PATH;
    bytes.set(datagram, 1);
    this.route.relay?.(bytes);
  }

  close(): void {
    this.#outcome = "closed";
    this.#cancelHeadStart?.();
    this.#cancelDeadline?.();
    this.#events = undefined;
    this.#dialledAt = NEVER;
    this.#direct.close();
    this.route.closed?.();
  }

  get #canRelay(): boolean {
    return !!this.route.canRelay?.();
  }

  get #needsRelay(): boolean {
    return (!this.isDirect || this.#since(this.#peerLostPathAt) < DOUBT_AFTER) && this.#canRelay;
  }

  #since(time: number): number {
    return this.clock.now() - time;
  }

  /** A link that has a relay, or has never opened, tries ever less often. One that has lost its only path hurries. */
  #redialDelay(isHeard: boolean): number {
    if (isHeard || this.#outcome === "failed") return this.#redialAfter;
    return this.#direct.isAnswered ? REDIAL_FIRST : REDIAL_UNANSWERED;
  }

  #dial(): void {
    if (this.#outcome === "closed") return;
    this.#dialledAt = this.clock.now();
    this.#setDeadline();
    this.#direct.dial();
  }

  #setDeadline(): void {
    if (this.#outcome === "pending")
      this.#cancelDeadline ??= this.clock.after(FAIL_AFTER, () => this.#fail());
  }

  #open(): void {
    this.#outcome = "opened";
    this.#openedAt = this.clock.now();
    this.#cancelDeadline?.();
    this.#hearDirectly();
    this.#peerLostPathAt = NEVER;
    this.#settle();
    this.#events?.writable();
    this.route.opened?.();
  }

  #fail(): void {
    this.#settle();
    if (this.#outcome !== "pending") return;
    this.#outcome = "failed";
    this.#cancelDeadline?.();
    // It may have failed inside `start`, whose caller is not ready to hear of it.
    this.clock.defer(() => this.#outcome === "failed" && this.route.failed?.());
  }

  #hearDirectly(): void {
    this.#heardAt = this.#heardDirectlyAt = this.clock.now();
    this.#isRelayed = false;
    this.#redialAfter = REDIAL_FIRST;
  }
}
