import type { PeerConnection } from "node-datachannel";
import { createIpSocket } from "../../transport/udp.ts";

/** How long, in ms, a browser may take to open its data channel, and may stay silent afterwards. */
const OPEN_TIMEOUT = 15_000;
const IDLE_TIMEOUT = 120_000;
/** Past this, datagrams for a slow browser are dropped as a router would, and the server backs off. */
const MAX_BUFFERED = 64 * 1024;
const MAX_DATAGRAM = 4096;

export interface Target {
  address: string;
  family: number;
  port: number;
}

/**
 * Copies datagrams between one browser's data channel and a UDP socket of its own. ENet runs from end to
 * end, so the server sees an ordinary client and the gateway keeps no protocol state.
 */
export class Bridge {
  readonly #connection: PeerConnection;
  readonly #target: Target;
  readonly #cleanups: (() => void)[];
  #timer = setTimeout(() => this.close(), OPEN_TIMEOUT);
  #isClosed = false;

  constructor(connection: PeerConnection, target: Target, onClose: () => void) {
    this.#connection = connection;
    this.#target = target;
    this.#cleanups = [onClose, () => connection.close(), () => clearTimeout(this.#timer)];
  }

  /** Returns the answer to a browser's offer, with every candidate in it. */
  async answer(offer: string): Promise<string> {
    const connection = this.#connection;
    const socket = createIpSocket(this.#target.family === 6 ? "udp6" : "udp4");
    this.#cleanups.push(() => socket.close());
    // On a connected socket this is how a server that is not running shows.
    socket.on("error", () => this.close());
    await this.#unlessClosed((done) => socket.connect(this.#target.port, this.#target.address, done));

    const channel = connection.createDataChannel("enet", {
      negotiated: true,
      id: 0,
      unordered: true,
      maxRetransmits: 0,
    });
    this.#cleanups.push(() => channel.close());
    channel.onOpen(() => {
      clearTimeout(this.#timer);
      if (!this.#isClosed) this.#timer = setTimeout(() => this.close(), IDLE_TIMEOUT);
    });
    channel.onMessage((message) => {
      if (this.#isClosed || typeof message === "string" || message.byteLength > MAX_DATAGRAM) return;
      this.#timer.refresh();
      socket.send(ArrayBuffer.isView(message) ? message : new Uint8Array(message));
    });
    channel.onClosed(() => this.close());
    socket.on("message", (datagram) => {
      try {
        if (channel.isOpen() && channel.bufferedAmount() < MAX_BUFFERED) channel.sendMessageBinary(datagram);
      } catch {
        // The channel closed on its own thread between the check and the send.
        this.close();
      }
    });
    connection.onStateChange((state) => (state === "failed" || state === "closed") && this.close());

    await this.#unlessClosed((done) => {
      connection.onGatheringStateChange((state) => state === "complete" && done());
      // The browser calls us. Were its candidates kept, anyone could aim our packets at any address.
      connection.setRemoteDescription(
        offer.replace(/^\s*a=(candidate:|end-of-candidates).*\r?\n?/gim, ""),
        "offer",
      );
      connection.setLocalDescription("answer");
    });
    return connection.localDescription()!.sdp;
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const cleanup of this.#cleanups.toReversed()) cleanup();
  }

  #unlessClosed(start: (done: () => void) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error("the connection closed before it was made"));
      if (this.#isClosed) return fail();
      this.#cleanups.push(fail);
      start(resolve);
    });
  }
}
