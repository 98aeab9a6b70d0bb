import { countDelivered, countLost, type Congestion } from "./congestion.ts";
import type { Fifo } from "./fifo.ts";
import { land, type Flight } from "./flight.ts";
import type { Outgoing } from "./lane.ts";
import { addSuspect, meterLoss, type LossMeter } from "./loss-meter.ts";
import { addRoundTrip, resendTimeout } from "./round-trip.ts";
import { MAX_PROBE_GAP, MIN_VERDICT_DELAY } from "./tuning.ts";
import { CONTROL_CHANNEL, packKey, wrap } from "./wire.ts";

/**
 * Learns from acknowledgements what was lost. A command is lost once a later datagram has been acknowledged
 * and its own answer is overdue. When no answer comes at all, the oldest datagram is resent as a probe.
 */
export interface Recovery extends Flight, Congestion, LossMeter {
  lost: Fifo<Outgoing>;
  /** Control commands and probes, which neither the window nor a bandwidth limit holds back. */
  urgent: Fifo<Outgoing>;
  /** The newest datagram that has been answered. */
  answeredSerial: number;
  /** How many have gone unanswered in a row. */
  probes: number;
  /** A probe waits from the last answer or probe, or from when the link last held us back. */
  quietAt: number;
  /** Once set, a gap is given more time to fill. */
  reorders: boolean;
}

export function resendAt(state: Recovery): number {
  const { oldest } = state;
  if (!oldest) return Infinity;
  const timeout = resendTimeout(state);
  if (oldest.serial < state.answeredSerial) {
    return (
      oldest.sentAt +
      (state.reorders ? timeout : Math.max(state.statistics.roundTripTime, state.latest) * 1.125 + 1)
    );
  }
  return (
    Math.max(oldest.sentAt, state.quietAt) +
    Math.max(timeout, Math.min(MAX_PROBE_GAP, timeout * 2 ** state.probes))
  );
}

export function learn(state: Recovery, command: Outgoing, sentTime: number, now: number): void {
  const firstTime = wrap(command.firstSentAt);
  const isFirst = sentTime === firstTime;
  const isLatest = !isFirst && sentTime === wrap(command.sentAt);
  const serial = isLatest ? command.serial : command.firstSerial;
  // Counted from the first copy's full time, the 16 bits wrap only for a command that is a minute old.
  const sample = now - (isLatest ? command.sentAt : command.firstSentAt + wrap(sentTime - firstTime));
  if (sample >= 0) addRoundTrip(state, sample, now);
  if (!isFirst) {
    const verdictAt = now + Math.max(MIN_VERDICT_DELAY, 2 * resendTimeout(state));
    addSuspect(state, packKey(command.channel, command.sequence, firstTime), verdictAt);
  } else if (serial < state.answeredSerial) state.reorders = true;
  meterLoss(state, now);
  state.answeredSerial = Math.max(state.answeredSerial, serial);
  state.probes = 0;
  state.quietAt = now;
  land(state, command);
  countDelivered(state, command.size, serial);
}

/** Takes what is overdue out of flight, and lines it up to be sent again. */
export function detectLoss(state: Recovery, now: number): void {
  while (now >= resendAt(state)) {
    const { serial, channel, lane } = state.oldest!;
    const isProbe = serial >= state.answeredSerial;
    for (let command; (command = state.oldest) && command.serial === serial;) {
      land(state, command);
      if (!isProbe) countLost(state, command.size);
      (isProbe || command.channel === CONTROL_CHANNEL ? state.urgent : state.lost).push(command);
    }
    if (!isProbe) continue;
    state.quietAt = now;
    state.probes++;
    // A receiver whose budget is full takes nothing but the command that its channel waits for.
    if (channel !== CONTROL_CHANNEL) {
      const awaited = lane.unsettled.at(0)!;
      land(state, awaited);
      state.urgent.push(awaited);
    }
  }
}
