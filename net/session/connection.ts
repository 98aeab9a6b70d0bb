import { decodeValue, encodeValue } from "../codec/index.ts";
import type { Delivery, HostOptions, Peer } from "../enet/index.ts";
import { LinkHost } from "../transport/link-host.ts";
import type { PeerLink } from "../transport/peer-link.ts";
import { END, type Frame } from "./frames.ts";
import { CONNECT_TIMEOUT, INTERRUPTED_AFTER, MAX_PAYLOAD_BYTES, MAX_QUEUED_BYTES } from "./limits.ts";
import type { LobbyError } from "./lobby-error.ts";
import type { Compression } from "./types.ts";

/** Leaves room for the roster beside the largest state. */
const MAX_FRAME_BYTES = MAX_PAYLOAD_BYTES + (1 << 20);
/** MessagePack never uses this byte, so it can mark a compressed frame. */
const COMPRESSED = 0xc1;
const WORTH_COMPRESSING = 128;
/** The session decides when a player is gone: ENet must carry its queues through any outage. */
const NEVER = { minimum: Infinity, maximum: Infinity };

export interface ConnectionSettings {
  compression?: Compression;
  profiler?: HostOptions["profiler"];
}

export interface ConnectionEvents {
  /** May throw to reject the frame, which ends the connection. */
  frame(frame: Frame, channel: number, delivery: Delivery): void;
  /** `politely` is whether the other end said goodbye. */
  closed(politely: boolean): void;
}

/** Frames between a host and one guest, over one ENet connection that outlives the paths under it. */
export class Connection {
  readonly link: PeerLink;
  events: ConnectionEvents | undefined;
  /** Set once the other end is known to decompress. */
  compresses = false;
  readonly #enet: LinkHost;
  readonly #compression: Compression | undefined;
  #peer: Peer | undefined;
  #ended: (() => void) | undefined;

  constructor(link: PeerLink, channels: number, { compression, profiler }: ConnectionSettings) {
    this.link = link;
    this.#compression = compression;
    const enet = new LinkHost({
      channels,
      profiler,
      maxPeers: 1,
      maxMessageSize: MAX_FRAME_BYTES,
      maxQueuedBytes: MAX_QUEUED_BYTES,
    });
    this.#enet = enet;
    enet.attach("", link);
    enet.on("connect", (peer) => this.#adopt(peer));
    enet.on("disconnect", (_peer, reason) => this.fail(reason === "closed"));
    enet.on("message", (_peer, channel, bytes, delivery) => {
      try {
        const whole =
          bytes[0] === COMPRESSED ? compression!.decompress(bytes.subarray(1), MAX_FRAME_BYTES) : bytes;
        this.events?.frame(decodeValue(whole) as Frame, channel, delivery);
      } catch {
        this.fail();
      }
    });
  }

  get roundTripTime(): number {
    return Math.round(this.#peer?.statistics.roundTripTime ?? 0);
  }

  /** The guest's side starts. */
  connect(): void {
    this.link.start();
    this.#adopt(this.#enet.connect(""));
  }

  send(frame: Frame): void {
    this.sendEncoded(encodeValue(frame));
  }

  /** Throws when too much is queued. */
  sendEncoded(bytes: Uint8Array, channel = 0, delivery: Delivery = "reliable"): void {
    const packed = this.compresses && bytes.length >= WORTH_COMPRESSING && this.#compression?.compress(bytes);
    if (packed && packed.length + 1 < bytes.length) {
      bytes = new Uint8Array(packed.length + 1);
      bytes[0] = COMPRESSED;
      bytes.set(packed, 1);
    }
    // A peer that is saying goodbye takes nothing more; its "disconnect" event is on the way.
    if (this.#peer?.state.startsWith("connect")) this.#peer.send(channel, bytes, delivery);
  }

  /** Says goodbye once all that was sent has arrived, or the other end has fallen silent. */
  end(error?: LobbyError): Promise<void> {
    this.events = undefined;
    return new Promise((resolve) => {
      const deadline = Date.now() + CONNECT_TIMEOUT;
      const timer = setInterval(() => {
        if (this.link.silence > INTERRUPTED_AFTER || Date.now() > deadline) this.hangUp();
      }, 250);
      this.#ended = () => {
        clearInterval(timer);
        resolve();
      };
      if (this.#peer?.state !== "connected") return this.drop();
      try {
        if (error) this.send([END, error.reason, error.detail ?? ""]);
        this.#peer.disconnectLater();
      } catch {
        this.drop();
      }
    });
  }

  /** Says goodbye in one datagram, for when there is no time to wait. */
  hangUp(): void {
    this.events = undefined;
    this.#enet.close();
    this.#ended?.();
  }

  /** Closes without a word. */
  drop(): void {
    this.#peer?.reset();
    this.hangUp();
  }

  fail(politely = false): void {
    const { events } = this;
    this.drop();
    events?.closed(politely);
  }

  #adopt(peer: Peer): void {
    this.#peer = peer;
    peer.setTimeout(NEVER);
  }
}
