import { abort, ANSWERING, CALLING, end, ENDED, OPEN, type Connection } from "./connection.ts";
import type { Datagram } from "./datagram-reader.ts";
import { open, verify } from "./handshake.ts";
import { countAnswer } from "./liveness.ts";
import { accept } from "./receiver.ts";
import { takeAcknowledgement } from "./sender.ts";
import { setThrottleFields } from "./throttle.ts";
import { MAX_OWED } from "./tuning.ts";
import {
  ACKNOWLEDGE,
  acknowledgement,
  ahead,
  BANDWIDTH_LIMIT,
  carriesPayload,
  DISCONNECT,
  FLAG_ACKNOWLEDGE,
  HEADER_COMPRESSED,
  packKey,
  SESSION_MASK,
  SESSION_SHIFT,
  THROTTLE_CONFIGURE,
  type Command,
} from "./wire.ts";

/** `key` is what its acknowledgement would say. Returns whether the command may be acknowledged. */
function handle(connection: Connection, command: Command, key: number | undefined, now: number): boolean {
  const { statistics, sender } = connection;
  const { type, channel, sequence, fields } = command;
  if (connection.phase === CALLING) {
    verify(connection, command, now);
  } else if (type === DISCONNECT) {
    end(connection, "closed", fields[0], key === undefined ? key : acknowledgement(key));
  } else if (type === ACKNOWLEDGE) {
    const settled = takeAcknowledgement(sender, channel, fields[0]!, fields[1]!, now);
    if (settled) countAnswer(connection, now);
    if (settled?.type === DISCONNECT) end(connection, "closed");
  }
  // Only a caller that has our answer can address us, so any command stands for its acknowledgement.
  if (connection.phase === ANSWERING && statistics.bytesSent > 0) open(connection, connection.data, now);
  if (connection.phase !== OPEN || type === ACKNOWLEDGE) return false;
  if (carriesPayload(type)) return channel < connection.channels && accept(connection.receiver, command);

  connection.sequence += ahead(sequence, connection.sequence);
  if (connection.sequence > (connection.applied[type] ?? 0)) {
    connection.applied[type] = connection.sequence;
    if (type === THROTTLE_CONFIGURE) setThrottleFields(statistics, fields);
    if (type === BANDWIDTH_LIMIT)
      [statistics.incomingBandwidth, statistics.outgoingBandwidth] = fields as [number, number];
  }
  return true;
}

/** Takes a datagram that bears the connection's id and address. */
export function receiveDatagram(connection: Connection, datagram: Datagram, size: number): void {
  const { owner, receiver } = connection;
  const { owed } = connection.sender;
  const { header, sentTime } = datagram;
  if (connection.phase !== CALLING && ((header >> SESSION_SHIFT) & SESSION_MASK) !== connection.session)
    return;
  if (header & HEADER_COMPRESSED) return abort(connection, "compressed");
  if (owner.settings.checksum && !datagram.passesChecksum(connection.connectId)) return;
  const now = owner.settings.clock();
  connection.statistics.bytesReceived += size;
  for (let command; connection.phase !== ENDED && (command = datagram.next());) {
    const wantsAnswer = command.flags & FLAG_ACKNOWLEDGE && sentTime !== undefined;
    const key = wantsAnswer ? packKey(command.channel, command.sequence, sentTime) : undefined;
    // Past the limit the acknowledgement is dropped, and the other side will ask again.
    if (handle(connection, command, key, now) && wantsAnswer && owed.length < MAX_OWED) {
      owed.push(key!);
    }
    if (receiver.error) abort(connection, receiver.error);
  }
  owner.wake(connection);
}
