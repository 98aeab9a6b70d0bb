import { DirectPath, type Signal } from "./direct-path.ts";
import type { Link, LinkEvents } from "./link-host.ts";

/** How a link reaches its peer by way of a third party. */
export interface Route {
  createConnection(): RTCPeerConnection | undefined;
  isPolite(): boolean;
  signal(signal: Signal): void;
  canSignal(): boolean;
  relay(bytes: Uint8Array): void;
  canRelay(): boolean;
  closed(): void;
}

/** How long WebRTC has to itself before a new link settles for the relay. */
const HEAD_START = 2500;
/** ENet pings twice a second; a hidden tab once. */
const QUIET = 2000;
const REDIAL_UNANSWERED = 3000;
const REDIAL_FIRST = 10_000;
const REDIAL_LAST = 120_000;
const INSPECT_EVERY = 2000;
/** The first byte of a relayed datagram whose sender hears no data channel. */
const DEAF = 1;

/**
 * Datagrams to one peer by the best path there is: a data channel while it is heard, and the relay
 * while it is not. ENet above sees one link that at worst loses or repeats a few datagrams.
 */
export class PeerLink implements Link {
  /** After `prepare`, resolves when a data channel is sure to open, or it is no use waiting for one. */
  readonly settled: Promise<void>;
  readonly #route: Route;
  readonly #direct: DirectPath;
  #events: LinkEvents | undefined;
  #settle!: () => void;
  #headStart: ReturnType<typeof setTimeout> | undefined;
  #heardAt = Date.now();
  #heardDirectlyAt = 0;
  /** When the peer last said that it hears no data channel. A path may fail in one direction. */
  #peerDeafAt = 0;
  #isRelayed = true;
  #foundAt = 0;
  #dialledAt = 0;
  #offeredAt = 0;
  #inspectedAt = 0;
  #redialAfter = REDIAL_FIRST;

  constructor(route: Route) {
    this.#route = route;
    this.settled = new Promise((resolve) => (this.#settle = resolve));
    this.#direct = new DirectPath({
      createConnection: route.createConnection,
      isPolite: route.isPolite,
      signal: route.signal,
      failed: this.#settle,
      writable: () => this.#events?.writable(),
      found: () => {
        this.#foundAt = Date.now();
        this.#settle();
      },
      opened: () => {
        this.#hearDirectly();
        this.#peerDeafAt = 0;
        this.#settle();
        this.#events?.writable();
      },
      datagram: (bytes) => {
        this.#hearDirectly();
        this.#events?.datagram(bytes);
      },
    });
  }

  /** Milliseconds since anything arrived. */
  get silence(): number {
    return Date.now() - this.#heardAt;
  }

  get path(): "direct" | "turn" | "relay" {
    // The relay's help while a channel opens is too brief to tell the player of.
    if (this.#isRelayed && Date.now() - this.#foundAt > QUIET) return "relay";
    return this.#direct.usesTurn ? "turn" : "direct";
  }

  /** An offer is about to come. */
  prepare(): void {
    this.#heardAt = Date.now();
    this.#headStart = setTimeout(this.#settle, HEAD_START);
    this.#direct.prepare();
  }

  /** Makes the first offer, unless the peer has. */
  start(): void {
    if (!this.#dialledAt) this.#dial();
  }

  #dial(): void {
    this.#dialledAt = Date.now();
    this.#direct.dial();
  }

  receiveSignal(signal: Signal): void {
    if (signal.type === "offer") {
      // Each offer costs a peer connection, and no honest peer makes them this often.
      if (Date.now() - this.#offeredAt < QUIET) return;
      this.#dialledAt = this.#offeredAt = Date.now();
    }
    this.#direct.receive(signal);
  }

  receiveRelayed(bytes: Uint8Array): void {
    this.#heardAt = Date.now();
    if (bytes[0] === DEAF) this.#peerDeafAt = this.#heardAt;
    if (!this.#hearsDirectly) this.#isRelayed = true;
    this.#events?.datagram(bytes.subarray(1));
  }

  /** Call a few times a second. */
  tick(): void {
    const now = Date.now();
    if (now - this.#inspectedAt > INSPECT_EVERY) {
      this.#inspectedAt = now;
      void this.#direct.inspect();
    }
    if (this.#hearsDirectly) return;
    this.#events?.writable();
    // A host never makes the first offer, and no offer is of use while even the relay is silent.
    const isHeard = this.silence < QUIET;
    if (!this.#dialledAt || !this.#route.canSignal() || (!isHeard && this.#route.canRelay())) return;
    const wait = isHeard ? this.#redialAfter : this.#direct.isAnswered ? REDIAL_FIRST : REDIAL_UNANSWERED;
    if (now - this.#dialledAt < wait) return;
    this.#redialAfter = Math.min(2 * this.#redialAfter, REDIAL_LAST);
    this.#dial();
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
    bytes[0] = this.#hearsDirectly ? 0 : DEAF;
    bytes.set(datagram, 1);
    this.#route.relay(bytes);
  }

  close(): void {
    clearTimeout(this.#headStart);
    this.#events = undefined;
    this.#dialledAt = 0;
    this.#direct.close();
    this.#route.closed();
  }

  get #hearsDirectly(): boolean {
    return !!this.#direct.link && Date.now() - this.#heardDirectlyAt < QUIET;
  }

  get #needsRelay(): boolean {
    return (!this.#hearsDirectly || Date.now() - this.#peerDeafAt < QUIET) && this.#route.canRelay();
  }

  #hearDirectly(): void {
    this.#heardAt = this.#heardDirectlyAt = Date.now();
    this.#isRelayed = false;
    this.#redialAfter = REDIAL_FIRST;
  }
}
