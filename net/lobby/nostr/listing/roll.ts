import type { LobbyError } from "../../../session/lobby-error.ts";
import { delay } from "../../delay.ts";
import type { NostrContext } from "../context.ts";
import type { Topic } from "../relays/event.ts";
import { RateLimit } from "../relays/rate-limit.ts";
import type { ListingRecord } from "./record.ts";
import { callRoll } from "./roll-call.ts";

const MAX_TRACKED = 20_000;
/** What hosts get to answer in, beyond the time on the wire. Each answer extends it for the rest. */
const PATIENCE = 600;
const LONGEST_WAIT = 5000;
const POLL = 10;

/**
 * The lobbies whose latest listing is not recent by our clock. Each one's host is dead, resting, or on a clock that
 * differs from ours, and a roll call tells which.
 */
export class Roll {
  /** Whether a lobby has come into doubt since the last call. */
  hasUncalled = false;
  readonly #context: NostrContext;
  readonly #topic: Topic;
  readonly #calls: RateLimit;
  /** The time of each lobby's latest record, by its founder's key. */
  readonly #latest = new Map<string, number>();
  readonly #doubted = new Set<string>();
  #outcome: Promise<LobbyError | undefined> = Promise.resolve(undefined);
  #calledAt = -Infinity;
  #answeredAt = -Infinity;

  constructor(context: NostrContext, topic: Topic) {
    this.#context = context;
    this.#topic = topic;
    this.#calls = new RateLimit(context.clock, 2, 20_000);
  }

  /** The record need not be authentic: the worst that a false one does is make us wait a moment. */
  doubt({ founder, stamps, shown }: ListingRecord): void {
    if (stamps[0]! < (this.#latest.get(founder) ?? -Infinity) || this.#latest.size >= MAX_TRACKED) return;
    this.#latest.set(founder, stamps[0]!);
    if (!shown) return void this.#doubted.delete(founder);
    this.#doubted.add(founder);
    this.hasUncalled = true;
  }

  answered({ founder, stamps }: ListingRecord): void {
    this.#latest.set(founder, stamps[0]!);
    if (this.#doubted.delete(founder)) this.#answeredAt = this.#context.clock.now();
  }

  callIfAllowed(): void {
    if (!this.#calls.take()) return;
    this.hasUncalled = false;
    this.#calledAt = this.#context.clock.now();
    this.#outcome = callRoll(this.#context, this.#topic).then(
      () => undefined,
      (error: LobbyError) => error,
    );
  }

  /** Resolves when all have answered the last call, or the rest are taken for dead. */
  async awaitAnswers(): Promise<void> {
    const { clock, pool } = this.#context;
    if (this.#doubted.size === 0) return;
    const error = await this.#outcome;
    if (error?.reason === "wrong-clock") throw error;
    const deadline = (): number =>
      Math.min(
        this.#calledAt + LONGEST_WAIT,
        Math.max(this.#calledAt, this.#answeredAt) + 3 * pool.roundTripTime + PATIENCE,
      );
    while (!error && this.#doubted.size > 0 && clock.now() < deadline()) await delay(clock, POLL);
  }
}
