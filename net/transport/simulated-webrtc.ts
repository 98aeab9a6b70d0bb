import type { SimulatedNetwork } from "./simulated-link.ts";

/** ICE, DTLS and SCTP together take about this many one-way trips before a channel opens. */
const HANDSHAKE_TRIPS = 6;
const ICE_TRIPS = 2;
const RETRY_INTERVAL = 200;
/** As in Chromium. */
const ICE_TIMEOUT = 15_000;
const HANDSHAKE_PACKET = new Uint8Array(100);

/** An invitation keeps only these lines of a description. Nothing is ever sent to the candidate's address. */
const describe = (userName: string): string =>
  [
    "v=0",
    `a=ice-ufrag:${userName}`,
    "a=ice-pwd:simulatedsimulatedsimulated",
    `a=fingerprint:sha-256 ${Array(32).fill("00").join(":")}`,
    "a=mid:0",
    "a=candidate:1 1 udp 1 127.0.0.1 9 typ host",
    "",
  ].join("\r\n");

class SimulatedChannel extends EventTarget {
  readonly ordered = false;
  readonly maxRetransmits = 0;
  readonly bufferedAmount = 0;
  readyState: RTCDataChannelState = "connecting";
  readonly send: (datagram: Uint8Array) => void;
  readonly close: () => void;

  constructor(send: (datagram: Uint8Array) => void, close: () => void) {
    super();
    this.send = send;
    this.close = close;
  }

  enter(state: "open" | "closed"): void {
    if (this.readyState === state || this.readyState === "closed") return;
    this.readyState = state;
    this.dispatchEvent(new Event(state === "open" ? "open" : "close"));
  }
}

/** What the connections of one network share. A connection's key here is its ICE user name. */
interface Registry {
  network: SimulatedNetwork;
  connections: Map<string, SimulatedConnection>;
  count: number;
}

/** As much of `RTCPeerConnection` as `DirectPath` uses. */
class SimulatedConnection extends EventTarget {
  iceConnectionState: RTCIceConnectionState = "new";
  iceGatheringState: RTCIceGatheringState = "new";
  oniceconnectionstatechange: (() => void) | null = null;
  localDescription: { sdp: string } | null = null;
  readonly #registry: Registry;
  readonly #address: string;
  readonly #userName: string;
  readonly #channel = new SimulatedChannel(
    (data) => this.#send(data, (remote) => remote.#receive(data)),
    () => this.close(),
  );
  #remote: SimulatedConnection | undefined;
  /** How many trips of the handshake have been made, as far as this end knows. */
  #trips = 0;
  #cancelRetry: (() => void) | undefined;

  constructor(registry: Registry, address: string) {
    super();
    this.#registry = registry;
    this.#address = address;
    this.#userName = `simulated${++registry.count}`;
    registry.connections.set(this.#userName, this);
  }

  /** Only the unreliable channel is simulated. A link does without the other. */
  createDataChannel(_label: string, { maxRetransmits }: RTCDataChannelInit): SimulatedChannel {
    if (maxRetransmits !== 0) throw new Error("A simulated connection has no reliable channels");
    return this.#channel;
  }

  async setLocalDescription(): Promise<void> {
    this.localDescription = { sdp: describe(this.#userName) };
    this.iceGatheringState = "complete";
    this.dispatchEvent(new Event("icegatheringstatechange"));
  }

  async setRemoteDescription({ sdp }: { sdp: string }): Promise<void> {
    if (this.#channel.readyState === "closed") throw new Error("The connection is closed");
    this.#remote = this.#registry.connections.get(/ice-ufrag:(\w+)/.exec(sdp)?.[1] ?? "");
    this.#retryUntil(this.#registry.network.now + ICE_TIMEOUT);
  }

  async addIceCandidate(): Promise<void> {}

  close(): void {
    if (this.#channel.readyState === "open") this.#send(HANDSHAKE_PACKET, (remote) => remote.#end());
    this.#end();
  }

  #end(): void {
    this.#cancelRetry?.();
    this.#registry.connections.delete(this.#userName);
    this.#channel.enter("closed");
  }

  #send(datagram: Uint8Array, arrive: (remote: SimulatedConnection) => void): void {
    const remote = this.#remote;
    if (!remote) return;
    this.#registry.network.carry(this.#address, remote.#address, datagram, () => {
      if (remote.#remote === this && remote.#channel.readyState !== "closed") arrive(remote);
    });
  }

  #receive(data: Uint8Array): void {
    this.#open();
    this.#channel.dispatchEvent(Object.assign(new Event("message"), { data }));
  }

  #retryUntil(deadline: number): void {
    const { clock } = this.#registry.network;
    if (clock.now() >= deadline) return this.#setIceState("failed");
    this.#cancelRetry = clock.after(RETRY_INTERVAL, () => this.#retryUntil(deadline));
    this.#sendHandshake();
  }

  #sendHandshake(): void {
    const trips = this.#trips + 1;
    this.#send(HANDSHAKE_PACKET, (remote) => remote.#receiveHandshake(trips));
  }

  #receiveHandshake(trips: number): void {
    const isNews = trips > this.#trips;
    this.#trips = Math.max(this.#trips, trips);
    // An end that is open has stopped retrying, so it answers those who still do.
    if (trips <= HANDSHAKE_TRIPS && (isNews || this.#channel.readyState === "open")) this.#sendHandshake();
    if (trips >= ICE_TRIPS) this.#setIceState("connected");
    if (trips >= HANDSHAKE_TRIPS) this.#open();
  }

  #open(): void {
    this.#cancelRetry?.();
    this.#trips = Math.max(this.#trips, HANDSHAKE_TRIPS);
    this.#channel.enter("open");
  }

  #setIceState(state: RTCIceConnectionState): void {
    if (this.iceConnectionState === state) return;
    this.iceConnectionState = state;
    this.oniceconnectionstatechange?.();
  }
}

const registries = new WeakMap<SimulatedNetwork, Registry>();

/**
 * Makes the peer connections of the machine at `address`, for a `PeerLink`'s `createConnection`. They take an
 * offer, an answer and three round trips to open, and cannot open across a cut. They use promises, so let time
 * go by with `VirtualClock.pass`.
 */
export function simulatedWebRtc(network: SimulatedNetwork, address: string): () => RTCPeerConnection {
  const registry = registries.get(network) ?? { network, connections: new Map(), count: 0 };
  registries.set(network, registry);
  return () => new SimulatedConnection(registry, address) as unknown as RTCPeerConnection;
}
