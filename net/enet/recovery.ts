import type { Congestion } from "./congestion.ts";
import type { Flight } from "./flight.ts";
import type { Outgoing } from "./lane.ts";
import type { LossMeter } from "./loss-meter.ts";
import type { PeerStatistics } from "./peer.ts";
import type { RoundTrip } from "./round-trip.ts";
import { MAX_PROBE_GAP, MIN_VERDICT_DELAY } from "./tuning.ts";
import { packKey, wireTime } from "./wire.ts";

/**
 * Learns from acknowledgements what was lost. A command is lost once a later datagram has been acknowledged
 * and its own answer is overdue. When no answer comes at all, the oldest datagram is resent as a probe.
 */
export interface Recovery {
  /** The number of the datagram being written. */
  serial: number;
  /** How many have gone unanswered in a row. */
  probes: number;
  /** A probe waits from the last answer or probe, or from when the link last held us back. */
  quietSince: number;
  /** Once set, a gap is given more time to fill. */
  reorders: boolean;
  dueAt(): number;
  acknowledge(command: Outgoing, sentTime: number, now: number): void;
  /** Takes what is overdue out of flight and hands it to `resend`. */
  detect(now: number, resend: (command: Outgoing, isProbe: boolean) => void): void;
}

export function createRecovery(
  stats: PeerStatistics,
  flight: Flight,
  roundTrip: RoundTrip,
  congestion: Congestion,
  loss: LossMeter,
): Recovery {
  let newestAnswered = 0;

  const dueAt = (): number => {
    const { oldest } = flight;
    const { timeout, latest } = roundTrip;
    if (!oldest) return Infinity;
    if (oldest.serial < newestAnswered) {
      return (
        oldest.sentAt + (recovery.reorders ? timeout : Math.max(stats.roundTripTime, latest) * 1.125 + 1)
      );
    }
    const gap = Math.max(timeout, Math.min(MAX_PROBE_GAP, timeout * 2 ** recovery.probes));
    return Math.max(oldest.sentAt, recovery.quietSince) + gap;
  };

  const recovery: Recovery = {
    serial: 1,
    probes: 0,
    quietSince: -Infinity,
    reorders: false,
    dueAt,
    acknowledge(command, sentTime, now) {
      const firstTime = wireTime(command.firstSentAt);
      const isFirst = sentTime === firstTime;
      const isLatest = !isFirst && sentTime === wireTime(command.sentAt);
      const serial = isLatest ? command.serial : command.firstSerial;
      // Counted from the first copy's full time, the 16 bits wrap only for a command that is a minute old.
      const sample =
        now - (isLatest ? command.sentAt : command.firstSentAt + ((sentTime - firstTime) & 0xffff));
      if (sample >= 0) roundTrip.add(sample, now);
      if (isFirst && serial < newestAnswered) recovery.reorders = true;
      const suspect = isFirst ? undefined : packKey(command.channel, command.sequence, firstTime);
      loss.add(now, suspect, now + Math.max(MIN_VERDICT_DELAY, 2 * roundTrip.timeout));
      newestAnswered = Math.max(newestAnswered, serial);
      recovery.probes = 0;
      recovery.quietSince = now;
      flight.delete(command);
      congestion.deliver(command.size, serial, recovery.serial);
    },
    detect(now, resend) {
      while (now >= dueAt()) {
        const { serial } = flight.oldest!;
        const isProbe = serial >= newestAnswered;
        for (let command; (command = flight.oldest)?.serial === serial;) {
          flight.delete(command!);
          if (!isProbe) congestion.lose(command!.size);
          resend(command!, isProbe);
        }
        if (isProbe) {
          recovery.quietSince = now;
          recovery.probes++;
        }
      }
    },
  };
  return recovery;
}
