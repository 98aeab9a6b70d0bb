// Runs in each of the two browsers.
import { dataChannelLink, openDataChannel } from "../../net/transport/data-channel.ts";
import { LinkHost } from "../../net/transport/link-host.ts";
import type { Peer } from "../../net/enet/index.ts";
import { MESSAGE_SIZE, MIB, RATE, type Contender } from "./method.ts";
import { ticks } from "./ticks.ts";
import { until } from "./until.ts";

const now = (): number => performance.timeOrigin + performance.now();

interface Wire {
  isOpen(): boolean;
  sendSmall(bytes: Uint8Array<ArrayBuffer>): void;
  /** A native channel takes a large message in pieces of `pieceSize`. */
  sendBulk(bytes: Uint8Array<ArrayBuffer>, pieceSize: number): unknown;
  close(): void;
}

type Receive = (isBulk: boolean, length: number) => void;

function ourWire(connection: RTCPeerConnection, isCaller: boolean, receive: Receive): Wire {
  const host = new LinkHost({ channels: 2 });
  let peer: Peer | undefined;
  host.attach("other", dataChannelLink(openDataChannel(connection)));
  host.on("connect", (connected) => (peer = connected));
  host.on("message", (_, channel, bytes) => receive(channel === 1, bytes.length));
  if (isCaller) host.connect("other");
  return {
    isOpen: () => peer !== undefined,
    sendSmall: (bytes) => peer!.send(0, bytes),
    sendBulk: (bytes) => peer!.send(1, bytes),
    close: () => host.close(),
  };
}

function nativeWire(connection: RTCPeerConnection, _: boolean, receive: Receive): Wire {
  const [small, bulk] = [0, 1].map((id) => {
    const channel = connection.createDataChannel("native", { negotiated: true, id });
    channel.binaryType = "arraybuffer";
    channel.bufferedAmountLowThreshold = MIB;
    channel.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => receive(id === 1, data.byteLength);
    return channel;
  }) as [RTCDataChannel, RTCDataChannel];
  return {
    isOpen: () => small.readyState === "open" && bulk.readyState === "open",
    sendSmall: (bytes) => small.send(bytes),
    async sendBulk(bytes, pieceSize) {
      for (let at = 0; at < bytes.length; at += pieceSize) {
        if (bulk.bufferedAmount > 4 * MIB)
          await new Promise((resolve) => (bulk.onbufferedamountlow = resolve));
        bulk.send(bytes.subarray(at, at + pieceSize));
      }
    },
    close() {},
  };
}

/** One end of one peer connection. Both wires keep order, so the nth arrival is the nth message sent. */
export class End {
  readonly sentAt: number[] = [];
  readonly receivedAt: number[] = [];
  bulkBytes = 0;
  bulkEndedAt = 0;
  readonly #connection = new RTCPeerConnection();
  readonly #wire: Wire;

  constructor(contender: Contender, isCaller: boolean) {
    this.#wire = (contender === "ours" ? ourWire : nativeWire)(
      this.#connection,
      isCaller,
      (isBulk, length) => {
        if (!isBulk) return void this.receivedAt.push(now());
        this.bulkBytes += length;
        this.bulkEndedAt = now();
      },
    );
  }

  /** Takes the other side's description, if any, and returns ours, if it is our turn. */
  async describe(remote?: RTCSessionDescriptionInit): Promise<RTCSessionDescriptionInit | undefined> {
    if (remote) await this.#connection.setRemoteDescription(remote);
    if (remote?.type === "answer") return;
    await this.#connection.setLocalDescription();
    await until(() => this.#connection.iceGatheringState === "complete");
    return this.#connection.localDescription!.toJSON();
  }

  opened(): Promise<void> {
    return until(() => this.#wire.isOpen());
  }

  stream(count: number): Promise<void> {
    return ticks(count, RATE, () => {
      this.sentAt.push(now());
      this.#wire.sendSmall(new Uint8Array(MESSAGE_SIZE));
    });
  }

  /** Returns when it began. */
  sendBulk(size: number, pieceSize: number): number {
    const bytes = new Uint8Array(size).fill(7);
    const start = now();
    this.#wire.sendBulk(bytes, pieceSize);
    return start;
  }

  async received(count: number): Promise<number[]> {
    await until(() => this.receivedAt.length >= count);
    return this.receivedAt;
  }

  async receivedBulk(size: number): Promise<number> {
    await until(() => this.bulkBytes >= size);
    return this.bulkEndedAt;
  }

  close(): void {
    this.#wire.close();
    this.#connection.close();
  }
}
