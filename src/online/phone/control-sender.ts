import type { Clock } from "../../../net/transport/clock.ts";
import type { Control, ControlChange } from "./protocol.ts";

/** Waiting to learn of a loss would cost a round trip, so each change is repeated after these pauses. */
const REPEAT_AFTER = [4, 8, 12, 16, 24, 40];
/** Then, and when nothing has changed, the big screen hears this often that the phone is there. */
const HEARTBEAT = 100;
/** After a longer outage, old taps would do more harm than good. */
const TAP_LIFETIME = 10_000;
/** Keeps an event within one datagram. */
export const MAX_CHANGES = 24;
/** Beyond this lean a stick may be pressing a direction; the engine's own thresholds lie on either side. */
const LEANS = [0.3, 0.55];

interface Pending {
  change: ControlChange;
  at: number;
}

/** Stick positions of one zone mean the same to a menu. */
const zoneOf = ([, , x, y]: ControlChange): string =>
  [x, y].map((lean) => Math.sign(lean) * LEANS.filter((edge) => Math.abs(lean) > edge).length).join();

/**
 * Sends a phone's controls over a link that loses and reorders. Every event carries all the changes that the big
 * screen has not confirmed, in order, so no tap is lost and the last word on each control always arrives.
 */
export class ControlSender {
  readonly #clock: Clock;
  readonly #send: (changes: ControlChange[]) => void;
  readonly #positions = new Map<Control, [x: number, y: number]>();
  #pending: Pending[] = [];
  #revision = 0;
  #repeats = 0;
  #isAsleep = true;
  #cancelTimer = (): void => {};

  constructor(clock: Clock, send: (changes: ControlChange[]) => void) {
    this.#clock = clock;
    this.#send = send;
  }

  set(control: Control, x: number, y = 0): void {
    const [formerX, formerY] = this.#positions.get(control) ?? [0, 0];
    if (x === formerX && y === formerY) return;
    this.#positions.set(control, [x, y]);
    const change: ControlChange = [++this.#revision, control, x, y];
    const last = this.#pending.at(-1)?.change;
    if (control === "stick" && last?.[1] === "stick" && zoneOf(last) === zoneOf(change)) this.#pending.pop();
    this.#pending.push({ change, at: this.#clock.now() });
    this.#repeats = 0;
    this.#flush();
  }

  releaseAll(): void {
    for (const control of this.#positions.keys()) this.set(control, 0);
  }

  /** The big screen has applied every change up to this revision. */
  confirm(revision: number): void {
    const wasBacklogged = this.#pending.length > MAX_CHANGES;
    this.#pending = this.#pending.filter(({ change }) => change[0] > revision);
    if (wasBacklogged) this.#repeats = 0;
  }

  /** Starts the heartbeat, or sends at once if it is running. */
  wake(): void {
    this.#isAsleep = false;
    this.#repeats = 0;
    this.#flush();
  }

  /** Lets go of everything, and falls silent once that has been sent a few times. */
  sleep(): void {
    this.#isAsleep = true;
    this.releaseAll();
  }

  stop(): void {
    this.#cancelTimer();
  }

  #flush(): void {
    this.#cancelTimer();
    this.#dropOldTaps();
    this.#send(this.#pending.slice(0, MAX_CHANGES).map(({ change }) => change));
    this.#wait();
  }

  #wait(): void {
    const repeatAfter = this.#pending.length > 0 ? REPEAT_AFTER[this.#repeats++] : undefined;
    if (repeatAfter === undefined && this.#isAsleep) return;
    this.#cancelTimer = this.#clock.after(repeatAfter ?? HEARTBEAT, () => {
      const isConfirmed = repeatAfter !== undefined && this.#pending.length === 0;
      if (isConfirmed) this.#wait();
      else this.#flush();
    });
  }

  #dropOldTaps(): void {
    const oldest = this.#clock.now() - TAP_LIFETIME;
    if (!this.#pending[0] || this.#pending[0].at >= oldest) return;
    const latest = new Map(this.#pending.map((pending) => [pending.change[1], pending]));
    this.#pending = this.#pending.filter(
      (pending) => pending.at >= oldest || latest.get(pending.change[1]) === pending,
    );
  }
}
