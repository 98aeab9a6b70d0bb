import { abort, close, ENDED, settleDrains, type Connection } from "./connection.ts";
import { excuseStall, timeoutAt } from "./liveness.ts";
import { resendTimeout } from "./round-trip.ts";
import { expectsAnswer, nextDatagram, queueControl, sendAt } from "./sender.ts";
import { EAGER_PING_INTERVAL, HELD_BACK_RETRY, LAST_WORD_COPIES, THROTTLE_SCALE } from "./tuning.ts";
import { MIN_MTU, PING } from "./wire.ts";

function sendLastWord(connection: Connection, now: number): void {
  const { last, owner } = connection;
  connection.last = undefined;
  for (let copy = 0; last && copy < LAST_WORD_COPIES; copy++) {
    owner.writer.add(last, MIN_MTU);
    owner.settings.send(connection.address, owner.writer.finish(connection, now));
  }
}

/** Runs a connection's timers and sends what is due. Returns when it next has something to do. */
export function serviceConnection(connection: Connection, now: number): number {
  const { sender, address } = connection;
  const { settings } = connection.owner;
  const timeout = resendTimeout(sender);
  excuseStall(connection, now);
  if (now >= timeoutAt(connection, timeout)) abort(connection, "timeout");
  if (connection.phase === ENDED) {
    sendLastWord(connection, now);
    return Infinity;
  }

  const interval = connection.statistics.packetThrottle < THROTTLE_SCALE ? EAGER_PING_INTERVAL : Infinity;
  const pingAt = connection.answeredAt + Math.min(connection.pingInterval, interval);
  if (!expectsAnswer(sender) && now >= pingAt) queueControl(sender, PING, []);
  let isHeldBack = false;
  while (connection.phase !== ENDED && !(isHeldBack = !settings.canSend(address))) {
    const datagram = nextDatagram(connection.sender, connection, now, connection.receiver.hasGap);
    if (!datagram) break;
    settings.send(address, datagram);
  }
  if (isHeldBack) sender.quietAt = now;
  settleDrains(connection);
  if (connection.state === "draining" && sender.queued === 0) close(connection, connection.data);
  if (expectsAnswer(sender)) connection.quietAt = Math.min(connection.quietAt, now);
  return Math.min(
    isHeldBack ? now + HELD_BACK_RETRY : sendAt(sender, now),
    expectsAnswer(sender) ? timeoutAt(connection, timeout) : pingAt,
  );
}
