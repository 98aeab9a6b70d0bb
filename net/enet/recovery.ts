import { Congestion } from "./congestion.ts";
import type { Addressing } from "./datagram-writer.ts";
import { Flight } from "./flight.ts";
import type { Outgoing } from "./lane.ts";
import { LossMeter } from "./loss-meter.ts";
import { RoundTrip } from "./round-trip.ts";
import { Silence } from "./silence.ts";
import { ASSURED_PATIENCE, MAX_PROBE_GAP, MIN_LOSS_DELAY } from "./tuning.ts";
import { CONTROL_CHANNEL, packKey, wrap } from "./wire.ts";

/**
 * Learns from acknowledgements what was lost. A command is lost once a later datagram has been acknowledged
 * and its own acknowledgement is overdue. When none comes at all, the oldest datagram is resent as a probe.
 */
export class Recovery {
  readonly flight = new Flight();
  readonly roundTrip = new RoundTrip();
  readonly congestion = new Congestion(this.roundTrip);
  readonly silence = new Silence();
  readonly loss: LossMeter;
  /** The number of the datagram being written. */
  serial = 1;
  /** How many probes have gone unanswered in a row. */
  probes = 0;
  /** A probe waits from the last acknowledgement or probe, or from when the link last held us back. */
  probeTimerStart = -Infinity;
  readonly #addressing: Addressing;
  /** Commands that the link resends by itself. A gap among them means nothing, so they are kept apart. */
  readonly #assured = new Flight();
  #newestAcknowledged = 0;
  /** Once the link has reordered datagrams, a gap is given more time to fill. */
  #hasReordered = false;

  constructor(addressing: Addressing, now: number) {
    this.#addressing = addressing;
    this.loss = new LossMeter(now);
  }

  get bytesInFlight(): number {
    return this.flight.bytes + this.#assured.bytes;
  }

  /** When the next command is to be resent. */
  get dueAt(): number {
    return Math.min(this.#resendAt, this.#resendAssuredAt);
  }

  get #resendAssuredAt(): number {
    return (this.#assured.oldest?.sentAt ?? Infinity) + this.roundTrip.timeout + ASSURED_PATIENCE;
  }

  get #resendAt(): number {
    const { oldest } = this.flight;
    if (!oldest) return Infinity;
    const { timeout, expected } = this.roundTrip;
    if (oldest.serial < this.#newestAcknowledged)
      return oldest.sentAt + (this.#hasReordered ? timeout : expected * 1.125 + 1);
    const backedOff = Math.min(MAX_PROBE_GAP, timeout * 2 ** this.probes);
    return Math.max(oldest.sentAt, this.probeTimerStart) + Math.max(timeout, backedOff);
  }

  /** Whether acknowledgements are overdue, and more than `bytes` have been sent since the last. */
  isSilentAfter(bytes: number, now: number): boolean {
    return this.silence.bytes > bytes && now >= this.silence.since + this.roundTrip.timeout;
  }

  abandon(): void {
    for (const flight of [this.flight, this.#assured]) while (flight.oldest) flight.delete(flight.oldest);
    this.silence.clear();
  }

  sent(command: Outgoing, isAssured: boolean, now: number): void {
    this.#takeOutOfFlight(command);
    if (command.serial === 0) {
      command.firstSentAt = now;
      command.firstSerial = this.serial;
      this.silence.sent(now);
    }
    command.sentAt = now;
    command.serial = this.serial;
    command.isAssured = isAssured;
    (isAssured ? this.#assured : this.flight).add(command);
  }

  /** Takes a command's first acknowledgement. `sentTime` tells which copy of it arrived. */
  acknowledged(command: Outgoing, sentTime: number, now: number): void {
    const firstTime = wrap(command.firstSentAt);
    const isFirst = sentTime === firstTime;
    const isLatest = !isFirst && sentTime === wrap(command.sentAt);
    const serial = isLatest ? command.serial : command.firstSerial;
    // Counted from the first copy's full time, the 16 bits wrap only for a command that is a minute old.
    const sample = now - (isLatest ? command.sentAt : command.firstSentAt + wrap(sentTime - firstTime));
    const isOvertaken = serial < this.#newestAcknowledged;
    // The link has resent an assured command that was overtaken, so its time is no round trip.
    if (sample >= 0 && !(command.isAssured && isOvertaken)) this.roundTrip.add(sample, now);
    if (!isFirst) {
      const deadline = now + Math.max(MIN_LOSS_DELAY, 2 * this.roundTrip.timeout);
      this.loss.expect(packKey(command.channel, command.sequence, firstTime), deadline);
    } else if (isOvertaken && !command.isAssured) this.#hasReordered = true;
    this.loss.countAcknowledged(now);
    this.#newestAcknowledged = Math.max(this.#newestAcknowledged, serial);
    this.probes = 0;
    this.probeTimerStart = now;
    this.#takeOutOfFlight(command);
    if (!this.flight.oldest) this.silence.clear();
    this.congestion.countDelivered(command.size / this.#addressing.mtu, serial, this.serial);
  }

  /** Takes an acknowledgement of a command that is already settled. */
  acknowledgedAgain(key: number): void {
    if (this.loss.arrived(key)) this.#hasReordered = true;
  }

  /** Takes what is overdue out of flight, and hands it to `resend`. */
  detectLoss(now: number, resend: (command: Outgoing, isUrgent: boolean) => void): void {
    const { flight } = this;
    while (now >= this.#resendAssuredAt) {
      const command = this.#assured.oldest!;
      this.#takeOutOfFlight(command);
      resend(command, command === command.lane.unsettled.at(0));
    }
    while (now >= this.#resendAt) {
      const { serial, channel, lane } = flight.oldest!;
      const isProbe = serial >= this.#newestAcknowledged;
      for (let command; (command = flight.oldest) && command.serial === serial;) {
        flight.delete(command);
        if (!isProbe) this.congestion.countLost(command.size / this.#addressing.mtu);
        resend(command, isProbe || command.channel === CONTROL_CHANNEL);
      }
      if (!isProbe) continue;
      this.probeTimerStart = now;
      this.probes++;
      // A receiver whose budget is full takes nothing but the command that its channel waits for.
      if (channel !== CONTROL_CHANNEL) {
        const awaited = lane.unsettled.at(0)!;
        this.#takeOutOfFlight(awaited);
        resend(awaited, true);
      }
    }
  }

  #takeOutOfFlight(command: Outgoing): void {
    (command.isAssured ? this.#assured : this.flight).delete(command);
  }
}
