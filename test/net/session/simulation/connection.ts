import type { Delivery } from "../../../../net/enet/index.ts";
import type { Goodbye } from "../../../../net/session/core/ports.ts";
import type {
  Connection,
  ConnectionEvents,
  ConnectionOptions,
} from "../../../../net/session/runner/connection.ts";
import type { Signal } from "../../../../net/transport/direct-path.ts";
import type { Socket } from "./directory.ts";
import type { Network, Page } from "./network.ts";

/** The longest that a working link is quiet between pings. */
const PING_GAP = 250;
const REDIAL_AFTER = 3000;

interface Lane {
  items: { bytes: Uint8Array; at: number }[];
  isStalled: boolean;
}

export interface Ends {
  network: Network;
  page: Page;
  socket: Socket;
  /** The newest connection of each page to each address, by both addresses. */
  all: Map<string, SimulatedConnection>;
}

/**
 * What ENet over a `PeerLink` comes to, message by message: reliable ones are delayed by loss and outages, channels
 * overtake each other, and a direct path needs an offer and an answer. Simulating each datagram would be too slow.
 */
export class SimulatedConnection implements Connection {
  isOpen = false;
  isSettled = false;
  readonly isHopeless = false;
  readonly roundTripTime = 0;
  readonly loss = 0;
  queuedBytes = 0;
  readonly generation: number;
  readonly #ends: Ends;
  readonly #options: ConnectionOptions;
  readonly #lanes: Lane[] = [];
  #events: ConnectionEvents | undefined;
  #remote: SimulatedConnection | undefined;
  #isDirect = false;
  #wasUp = false;
  #heardAt: number;
  #offeredAt = -Infinity;
  #closedAt = Infinity;
  #closing: { goodbye: Goodbye; done(): void } | undefined;

  constructor(ends: Ends, options: ConnectionOptions) {
    const { network, page, all } = ends;
    this.#ends = ends;
    this.#options = options;
    this.#events = options.events;
    this.generation = options.generation;
    this.#heardAt = network.clock.now();
    all.set(`${page.address} ${options.address}`, this);
    const remote = all.get(`${options.address} ${page.address}`);
    if (remote?.generation === this.generation && !remote.#remote)
      [this.#remote, remote.#remote] = [remote, this];
    network.watchers.add(this.#refresh);
    network.clock.after(3 * network.delay, () => this.tick());
    page.clock.after(page.hasWebRtc ? 2500 : 0, () => this.#settle());
    this.#offer();
  }

  get silence(): number {
    this.#refresh();
    return this.#now - this.#heardAt;
  }

  get path(): "direct" | "relay" {
    return this.#isDirect ? "direct" : "relay";
  }

  measure() {
    return { roundTripTime: 0, jitter: 0, loss: 0, sendRate: 0, receiveRate: 0, queuedBytes: 0 };
  }

  send(bytes: Uint8Array, channel: number, delivery: Delivery): void {
    const { network } = this.#ends;
    if (delivery !== "reliable") {
      if (this.isOpen && this.#isUp() && !network.isLost())
        network.clock.after(
          network.trip(),
          () => this.#isUp(true) && this.#deliver(bytes, channel, delivery),
        );
      return;
    }
    const lane = (this.#lanes[channel] ??= { items: [], isStalled: false });
    let delay = network.trip();
    while (network.isLost()) delay += 3 * network.delay;
    lane.items.push({ bytes, at: this.#now + delay });
    this.queuedBytes += bytes.length;
    if (!lane.isStalled) network.clock.after(delay, () => this.#pump(channel));
  }

  signal(signal: Signal): void {
    const { network, page } = this.#ends;
    if (signal.type === "offer") return this.#signal({ type: "answer", attempt: 1, sdp: "" });
    const remote = this.#remote;
    if (!remote) return;
    network.clock.after(6 * network.delay, () => {
      const other = remote.#ends.page;
      if (!page.isOnNetwork || !other.isOnNetwork || page.side !== other.side) return;
      this.#isDirect = remote.#isDirect = !network.isBlocked(page, other);
      for (const end of [this, remote]) end.#settle();
    });
  }

  tick(): void {
    this.#refresh();
    if (!this.#isDirect && this.#now - this.#offeredAt > REDIAL_AFTER) this.#offer();
    const remote = this.#remote;
    if (this.isOpen || !remote || !this.#isUp()) return;
    this.isOpen = remote.isOpen = true;
    for (const end of [this, remote]) {
      end.#resume();
      this.#ends.network.clock.defer(() => end.#events?.progressed());
    }
  }

  close(goodbye: Goodbye, done: () => void): void {
    this.#events = undefined;
    this.#closing = { goodbye, done };
    const wait = () => {
      if (!this.isOpen || this.queuedBytes === 0 || this.silence > 3000) this.hangUp(goodbye, true);
      else if (this.#closing) this.#ends.page.clock.after(this.#ends.network.delay, wait);
    };
    wait();
  }

  hangUp(goodbye?: Goodbye, isResent = false): void {
    const { network } = this.#ends;
    if (this.#closedAt < Infinity) return;
    const remote = this.#remote;
    const isHeard = this.isOpen && this.#isUp() && (isResent || !network.isLost());
    if (remote) remote.#refresh();
    this.#closedAt = this.#now;
    this.#events = undefined;
    network.watchers.delete(this.#refresh);
    if (goodbye && remote && isHeard) network.clock.after(network.delay + 10, () => remote.#end(goodbye));
    const closing = this.#closing;
    this.#closing = undefined;
    closing?.done();
  }

  get #now(): number {
    return this.#ends.network.clock.now();
  }

  /** With `isInFlight`, what this end sent just before it closed still arrives. */
  #isUp(isInFlight = false): boolean {
    const remote = this.#remote;
    if (!remote || remote.#closedAt < Infinity) return false;
    const { page, socket, network } = this.#ends;
    const other = remote.#ends;
    if (this.#closedAt < Infinity)
      return (
        isInFlight &&
        this.#wasUp &&
        other.page.isOnNetwork &&
        this.#now <= this.#closedAt + network.delay + 10
      );
    if (!page.isOnNetwork || !other.page.isOnNetwork || page.side !== other.page.side) return false;
    if (this.#isDirect) return true;
    return (
      socket.canRelay &&
      other.socket.canRelay &&
      this.#options.detour.mayRelay() &&
      remote.#options.detour.mayRelay()
    );
  }

  readonly #refresh = (): void => {
    const isUp = this.#isUp();
    // Each end hears its last ping at a different moment.
    if (this.#wasUp && !isUp) this.#heardAt -= this.#ends.network.below(PING_GAP);
    else if (isUp) this.#heardAt = this.#now;
    this.#wasUp = isUp;
    if (isUp && this.isOpen) this.#resume();
  };

  #resume(): void {
    const { network } = this.#ends;
    for (let channel = 0; channel < this.#lanes.length; channel++) {
      const lane = this.#lanes[channel];
      if (!lane?.isStalled) continue;
      lane.isStalled = false;
      const delay = network.trip() + network.below(200);
      for (const item of lane.items) item.at = this.#now + delay;
      network.clock.after(delay, () => this.#pump(channel));
    }
  }

  #pump(channel: number): void {
    const lane = this.#lanes[channel]!;
    while (lane.items.length > 0 && lane.items[0]!.at <= this.#now && !lane.isStalled) {
      if (!this.isOpen || !this.#isUp(true)) return void (lane.isStalled = true);
      const { bytes } = lane.items.shift()!;
      this.queuedBytes -= bytes.length;
      this.#deliver(bytes, channel, "reliable");
    }
  }

  #deliver(bytes: Uint8Array, channel: number, delivery: Delivery): void {
    // A hello starts an authentication, which is a promise. Its first bytes are an array's and its place in the table.
    if (bytes[0] === 0x92 && bytes[1] === 0) this.#ends.network.awaitPromises();
    const remote = this.#remote!;
    remote.#events?.message(bytes, channel, delivery);
  }

  #end(goodbye: Goodbye): void {
    if (!this.#ends.page.isOnNetwork) return;
    const events = this.#events;
    this.hangUp();
    events?.ended(goodbye);
  }

  #settle(): void {
    this.tick();
    this.isSettled = true;
    this.#events?.progressed();
  }

  #offer(): void {
    const { side, detour } = this.#options;
    if (
      side !== "dial" ||
      !this.#events ||
      !this.#ends.page.hasWebRtc ||
      !(detour.canSignal() || detour.mayRelay())
    )
      return;
    this.#offeredAt = this.#now;
    this.#signal({ type: "offer", attempt: 1, sdp: "" });
  }

  #signal(signal: Signal): void {
    const { detour, address, generation } = this.#options;
    if (!detour.signal(signal)) this.#ends.socket.tell(address, { ...signal, epoch: generation });
  }
}
