import { Congestion } from "./congestion.ts";
import { Flight } from "./flight.ts";
import type { Outgoing } from "./lane.ts";
import { LossMeter } from "./loss-meter.ts";
import { packKey } from "./receipts.ts";
import { RoundTrip } from "./round-trip.ts";
import { wireTime } from "./wire.ts";

/** Probes slow down only this far: a link that loses much needs many tries before its timeout. */
const MAX_PROBE_GAP = 200;
const MIN_VERDICT_DELAY = 250;

/**
 * Learns from acknowledgements what was lost. A command is lost once a later datagram has been acknowledged
 * and its own answer is overdue. When no answer comes at all, the oldest datagram is resent as a probe.
 */
export class Recovery {
  readonly flight = new Flight();
  readonly roundTrip = new RoundTrip();
  readonly congestion: Congestion;
  readonly loss: LossMeter;
  /** The number of the datagram being written. */
  serial = 1;
  /** How many have gone unanswered in a row. */
  probes = 0;
  /** A probe waits from the last answer or probe, or from when the link last held us back. */
  quietSince = -Infinity;
  #newestAnswered = 0;
  #reorders = false;

  constructor(mtu: number, now: number) {
    this.congestion = new Congestion(mtu);
    this.loss = new LossMeter(now);
  }

  get dueAt(): number {
    const { oldest } = this.flight;
    if (!oldest) return Infinity;
    const { timeout, mean, latest } = this.roundTrip;
    if (oldest.serial < this.#newestAnswered) {
      return oldest.sentAt + (this.#reorders ? timeout : Math.max(mean, latest) * 1.125 + 1);
    }
    const gap = Math.max(timeout, Math.min(MAX_PROBE_GAP, timeout * 2 ** this.probes));
    return Math.max(oldest.sentAt, this.quietSince) + gap;
  }

  acknowledge(command: Outgoing, sentTime: number, now: number): void {
    const { roundTrip, loss } = this;
    const firstTime = wireTime(command.firstSentAt);
    const isFirst = sentTime === firstTime;
    const isLatest = sentTime === wireTime(command.sentAt);
    const serial = isLatest && !isFirst ? command.serial : command.firstSerial;
    // Counted from the first copy's full time, the 16 bits wrap only for a command that is a minute old.
    const sample =
      now - (isLatest ? command.sentAt : command.firstSentAt + ((sentTime - firstTime) & 0xffff));
    if (sample >= 0) roundTrip.add(sample, now);
    if (isFirst) {
      loss.arrived();
      if (serial < this.#newestAnswered) this.#reorders = true;
    } else {
      const key = packKey(command.channel, command.sequence, firstTime);
      loss.suspect(key, now + Math.max(MIN_VERDICT_DELAY, 2 * roundTrip.timeout));
    }
    this.#newestAnswered = Math.max(this.#newestAnswered, serial);
    this.probes = 0;
    this.quietSince = now;
    this.flight.delete(command);
    this.congestion.deliver(command.size, roundTrip, serial, this.serial);
    loss.update(now);
  }

  /** An acknowledgement of something already settled. */
  acknowledgeAgain(key: number): void {
    if (this.loss.acquit(key)) this.#reorders = true;
  }

  /** Takes what is overdue out of flight. A probe is urgent: it must leave whatever the window says. */
  detect(now: number, resend: (command: Outgoing, isUrgent: boolean) => void): void {
    const { flight, congestion } = this;
    while (now >= this.dueAt) {
      const { serial } = flight.oldest!;
      const isProbe = serial >= this.#newestAnswered;
      for (let command; (command = flight.oldest)?.serial === serial;) {
        flight.delete(command!);
        if (!isProbe) congestion.lose(command!.size);
        resend(command!, isProbe);
      }
      if (isProbe) {
        this.quietSince = now;
        if (++this.probes > 2) congestion.restart();
      }
    }
  }
}
