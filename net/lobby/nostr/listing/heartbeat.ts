import type { Clock } from "../../../transport/clock.ts";
import { RateLimit } from "../relays/rate-limit.ts";
import { CLOCK_TOLERANCE, HEARTBEAT_INTERVAL, RENEWAL_INTERVAL } from "./freshness.ts";
import { MAX_STAMPS } from "./record.ts";

const BEATS_AFTER_A_CALL = 3;
/** With three heartbeats a minute, an idle host stays under six events. */
const ANSWERS_A_MINUTE = 2;

/**
 * When an unchanged listing is published again. A host beats only while someone may be looking: for a minute after
 * it begins, and after each roll call. Then it rests, and the next roll call wakes it.
 */
export class Heartbeat {
  readonly #clock: Clock;
  readonly #publish: () => void;
  readonly #answers: RateLimit;
  /** How far other machines' clocks are from ours, latest first. */
  #offsets: number[] = [];
  #beatsLeft = BEATS_AFTER_A_CALL;
  /** Whether the latest listing said that no heartbeat follows. */
  #isResting = false;
  #publishedAt = -Infinity;
  #cancel: (() => void) | undefined;

  constructor(clock: Clock, publish: () => void) {
    this.#clock = clock;
    this.#publish = publish;
    this.#answers = new RateLimit(clock, ANSWERS_A_MINUTE, 61_000);
  }

  /** Call for each listing that is published. Gives the fields that tell readers how to time it. */
  stamp(date: number, isShown: boolean): { stamps: number[]; isLast: boolean } {
    this.#publishedAt = this.#clock.now();
    this.#isResting = !isShown || this.#beatsLeft === 0;
    this.#beatAfter(this.#isResting ? RENEWAL_INTERVAL : HEARTBEAT_INTERVAL);
    return {
      stamps: [0, ...this.#offsets].map((offset) => Math.round(date + offset)),
      isLast: this.#isResting,
    };
  }

  /** Someone whose clock is `offset` from ours wants a listing that it can tell is recent. */
  hearCall(offset: number): void {
    const isKnown = [0, ...this.#offsets].some((known) => Math.abs(known - offset) < CLOCK_TOLERANCE / 2);
    if (!isKnown) this.#offsets = [offset, ...this.#offsets].slice(0, MAX_STAMPS - 1);
    if (this.#isResting || !isKnown) this.answer();
    this.#beatsLeft = BEATS_AFTER_A_CALL;
  }

  /** Publishes at once if the allowance has room, and otherwise when the next heartbeat is due. */
  answer(): void {
    this.#beatsLeft = BEATS_AFTER_A_CALL;
    const wait = this.#publishedAt + HEARTBEAT_INTERVAL - this.#clock.now();
    if (wait <= 0 || this.#answers.take()) this.#publish();
    else this.#beatAfter(wait);
  }

  /** No relay took the latest listing, so it is no time to rest. */
  retry(): void {
    this.#beatAfter(HEARTBEAT_INTERVAL);
  }

  stop(): void {
    this.#cancel?.();
  }

  #beatAfter(delay: number): void {
    this.stop();
    this.#cancel = this.#clock.after(delay, () => {
      this.#beatsLeft = Math.max(0, this.#beatsLeft - 1);
      this.#publish();
    });
  }
}
