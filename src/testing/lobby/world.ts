import { createLocalService } from "../../../net/lobby/service/local-socket.ts";
import type { Clock } from "../../../net/transport/clock.ts";
import type { LinkConditions } from "../../../net/transport/link-model.ts";
import { realClock } from "../../../net/transport/real-clock.ts";
import { seededRandom } from "../../../net/transport/seeded-random.ts";
import { SimulatedNetwork } from "../../../net/transport/simulated-link.ts";
import { VirtualClock } from "../../../net/transport/virtual-clock.ts";
import { stoppableClock } from "./stoppable-clock.ts";

/** The name and the address of the lobby server. */
export const SERVER = "server";

export const DEFAULT_DELAY = 10;
const POLL_INTERVAL = 20;

/** A machine gets a new address each time that its page loads: `Ace#2`. */
export const addressOf = (machine: string, load: number): string => `${machine}#${load}`;
const machineAt = (address: string): string => address.split("#")[0]!;

function checkConditions(conditions: LinkConditions): LinkConditions {
  for (const [name, value] of Object.entries(conditions)) {
    const most = name === "loss" || name === "duplication" ? 1 : Number.MAX_VALUE;
    if (name === "filter" || value === undefined || (value >= 0 && value <= most)) continue;
    throw new RangeError(`${name} must be a number from 0 ${most === 1 ? "to 1" : "up"}, not ${value}`);
  }
  return conditions;
}

/** All that lies between simulated machines: the time, the network and a lobby server. */
export class World {
  readonly clock: Clock;
  readonly network: SimulatedNetwork;
  readonly service: ReturnType<typeof createLocalService>;
  readonly random: () => number;
  readonly seed: number;
  readonly #virtual: VirtualClock | undefined;
  readonly #stopClock: () => void;
  /** Cuts are between machines, not addresses, so that they outlast a reload. */
  readonly #cuts = new Set<string>();
  #conditions: LinkConditions = { delay: DEFAULT_DELAY };

  constructor(time: "virtual" | "real", seed: number) {
    this.#virtual = time === "virtual" ? new VirtualClock() : undefined;
    [this.clock, this.#stopClock] = stoppableClock(this.#virtual ?? realClock);
    this.seed = seed;
    this.random = seededRandom(seed);
    this.network = new SimulatedNetwork({ seed, clock: this.clock });
    this.service = createLocalService(this.clock);
    this.setConditions({});
  }

  setConditions(conditions: LinkConditions): void {
    const given = Object.entries(checkConditions(conditions)).filter(([, value]) => value !== undefined);
    this.#conditions = { ...this.#conditions, ...Object.fromEntries(given) };
    this.network.conditions = {
      ...this.#conditions,
      filter: (from, to, datagram) =>
        !this.isBlocked(from, to) &&
        this.#conditions.filter?.(machineAt(from), machineAt(to), datagram) !== false,
    };
  }

  /** Without `b`, between `a` and everything. */
  setCut(a: string, b: string | undefined, isCut: boolean): void {
    for (const key of b === undefined ? [a] : [`${a}#${b}`, `${b}#${a}`])
      this.#cuts[isCut ? "add" : "delete"](key);
  }

  /** Whether that very cut has been made. */
  hasCut(a: string, b?: string): boolean {
    return this.#cuts.has(b === undefined ? a : `${a}#${b}`);
  }

  isBlocked(from: string, to: string): boolean {
    if (this.#cuts.size === 0) return false;
    const [a, b] = [machineAt(from), machineAt(to)];
    return this.hasCut(a) || this.hasCut(b) || this.hasCut(a, b);
  }

  /** Lets time pass until `isDone`, and returns whether that came within `limit` milliseconds. */
  async wait(limit: number, isDone?: () => boolean): Promise<boolean> {
    if (this.#virtual) return this.#virtual.pass(limit, isDone);
    for (const end = this.clock.now() + limit; !isDone?.();) {
      const left = end - this.clock.now();
      if (left <= 0) return false;
      await new Promise<void>((resolve) => this.clock.after(Math.min(left, POLL_INTERVAL), resolve));
    }
    return true;
  }

  async settle<Value>(promise: Promise<Value>, limit: number): Promise<Value> {
    let isSettled = false;
    const note = (): void => void (isSettled = true);
    promise.then(note, note);
    if (await this.wait(limit, () => isSettled)) return promise;
    throw new Error(`The promise is still pending after ${limit} ms, with seed ${this.seed}`);
  }

  dispose(): void {
    this.service.close();
    this.#stopClock();
  }
}
