import { readDatagram } from "../../../net/enet/datagram-reader.ts";
import { createDatagramWriter } from "../../../net/enet/datagram-writer.ts";
import type { HostOptions } from "../../../net/enet/index.ts";
import {
  FLAG_ACKNOWLEDGE,
  HEADER_SENT_TIME,
  MAX_MTU,
  NO_BYTES,
  SEND_FRAGMENT,
  type Command,
} from "../../../net/enet/wire.ts";
import { connectedPair } from "./pair.ts";

export function commandsIn(datagram: Uint8Array): Command[] {
  const reader = readDatagram(datagram);
  const commands: Command[] = [];
  for (let command; (command = reader.next());) commands.push(command);
  return commands;
}

export type Forgery = Pick<Command, "type" | "fields"> & Partial<Command>;

/** A connected pair, and a way to give the server any commands as if the client had sent them. */
export function pairWithForger(serverOptions: Partial<HostOptions> = {}) {
  let last: Uint8Array = NO_BYTES;
  const filter = (from: string, _: string, datagram: Uint8Array) => (from === "a" && (last = datagram), true);
  const pair = connectedPair({ filter }, { channels: 255 }, serverOptions);
  const header = readDatagram(last).header & ~HEADER_SENT_TIME;
  const writer = createDatagramWriter(false);

  function datagramOf(...commands: Forgery[]): Uint8Array {
    for (const command of commands) {
      writer.add(
        { flags: FLAG_ACKNOWLEDGE, channel: 0, sequence: 0, payload: NO_BYTES, ...command },
        MAX_MTU,
      );
    }
    return writer.finish({ header, connectId: 0, mtu: MAX_MTU }, pair.network.now);
  }
  return {
    ...pair,
    datagramOf,
    forge: (...commands: Forgery[]) => pair.server.receive("a", datagramOf(...commands)),
  };
}

interface Claim {
  count: number;
  total: number;
  size: number;
}

/** Fragment `index` of a channel's first message. */
export const fragment = (channel: number, index: number, { count, total, size }: Claim): Forgery => ({
  type: SEND_FRAGMENT,
  channel,
  sequence: index + 1,
  fields: [1, size, count, index, total, index * size],
  payload: new Uint8Array(size),
});
