import { flush } from "solid-js";
import type { Untyped } from "../../src/online/net-types.ts";
import { createCell } from "../../src/reactive/cell.ts";
import { SERVER, World, type Clock, type LinkConditions } from "../../src/testing/lobby/index.ts";
import { Machine, WAIT_LIMIT, type Surroundings } from "./machine.tsx";
import type { LinkEnd, TestLobby, TestLobbyOptions } from "./types.ts";

const NAMES = ["Ace", "Bolt", "Cleo", "Dash", "Echo", "Finn", "Gale", "Hex"];
export const MAX_MACHINES = NAMES.length;

/** Queries of the DOM are slow, so `until` asks about once a render frame, and less often as it waits. */
const [FIRST_STEP, STEP_GROWTH, LAST_STEP] = [10, 1.1, 250];
/** Long enough for everyone to hear of the last to join, and for the mesh to link up. */
const QUIET_TRIPS = 20;

const nameOf = (end: LinkEnd): string => (end === SERVER ? SERVER : end.name);

export function conditionsOf(options: LinkConditions): LinkConditions {
  const { delay, jitter, loss, burst, duplication, bandwidth, queue, filter } = options;
  return { delay, jitter, loss, burst, duplication, bandwidth, queue, filter };
}

export function checkMachineCount(count: number): number {
  if (Number.isInteger(count) && count >= 0 && count <= MAX_MACHINES) return count;
  throw new RangeError(`A simulated lobby has 0 to ${MAX_MACHINES} machines, not ${count}`);
}

/** A `TestLobby`, in virtual time for a test or in real time for a story. */
export class Lobby implements TestLobby {
  readonly world: World;
  readonly #surroundings: Surroundings;
  readonly #machines = createCell<readonly Machine[]>([]);
  /** Machines enter one at a time, so that only the first opens a lobby. */
  #lastEntry: Promise<unknown> = Promise.resolve();

  constructor(options: TestLobbyOptions, time: "virtual" | "real") {
    if (typeof document === "undefined") {
      throw new Error(
        'A simulated lobby needs a DOM: run the test in a browser, or with environment: "jsdom"',
      );
    }
    if ([options.room, options.start, options.app].filter(Boolean).length > 1) {
      throw new TypeError("A simulated lobby takes one of `room`, `start` and `app`");
    }
    this.world = new World(time, options.seed ?? 1);
    this.world.setConditions(conditionsOf(options));
    const isSeating = !options.start && !options.app;
    this.#surroundings = { world: this.world, options, isSeating, seat: (machine) => this.#seat(machine) };
  }

  get machines(): readonly Machine[] {
    return this.#machines[0]();
  }

  get host(): Machine | undefined {
    const hosts = this.machines.filter(
      ({ currentSession: session }) => session?.isHost && session.status !== "closed",
    );
    // A host that is cut off does not know that it has been replaced.
    const following = (host: Machine) =>
      this.machines.filter((other) => other.currentSession?.host.id === host.session.host.id).length;
    return hosts.toSorted((a, b) => following(b) - following(a))[0];
  }

  get clock(): Clock {
    return this.world.clock;
  }

  readonly addMachine = async (): Promise<Machine> => {
    const machine = new Machine(NAMES[checkMachineCount(this.machines.length + 1) - 1]!, this.#surroundings);
    this.#machines[1]([...this.machines, machine]);
    await machine.start();
    return machine;
  };

  readonly seat = async (): Promise<void> => {
    for (const machine of this.machines) if (machine.isAlive) await this.#seat(machine);
  };

  readonly killHost = (): Machine => {
    const { host } = this;
    if (!host) throw new Error("killHost() found no machine that hosts");
    host.kill();
    return host;
  };

  readonly setConditions = (conditions: LinkConditions): void => this.world.setConditions(conditions);
  readonly cut = (a: LinkEnd, b?: LinkEnd): void => this.world.setCut(nameOf(a), b && nameOf(b), true);
  readonly restore = (a: LinkEnd, b?: LinkEnd): void => this.world.setCut(nameOf(a), b && nameOf(b), false);

  readonly pass = async (time: number): Promise<void> => {
    await this.world.wait(time);
    flush();
  };

  readonly until = async <Value>(check: () => Value, limit = WAIT_LIMIT): Promise<NonNullable<Value>> => {
    const end = this.clock.now() + limit;
    for (let step = FIRST_STEP; ; step = Math.min(LAST_STEP, step * STEP_GROWTH)) {
      let cause: unknown;
      try {
        flush();
        const value = check();
        if (value !== false && value != null) return value;
      } catch (error) {
        cause = error;
      }
      const left = end - this.clock.now();
      if (left <= 0) {
        const last = cause instanceof Error ? cause.message : String(check);
        throw new Error(`Still waiting after ${limit} ms, with seed ${this.world.seed}: ${last}`, { cause });
      }
      await this.world.wait(Math.min(left, Math.round(step)));
    }
  };

  readonly settle = async <Value>(promise: Promise<Value>, limit = WAIT_LIMIT): Promise<Value> => {
    try {
      return await this.world.settle(promise, limit);
    } finally {
      flush();
    }
  };

  readonly dispose = (): void => {
    for (const machine of this.machines) machine.dispose();
    this.world.dispose();
  };

  #seat(machine: Machine): Promise<void> {
    const entry = this.#lastEntry.then(() => this.#enter(machine));
    this.#lastEntry = entry.catch(() => {});
    return entry;
  }

  async #enter(machine: Machine): Promise<void> {
    if (!machine.isAlive || machine.currentRoom) return;
    const { online } = machine;
    const code = (this.host ?? this.machines.find((other) => other.currentRoom))?.session.lobby.code;
    const name = this.#surroundings.options.online?.hosting?.name ?? `${machine.name}'s lobby`;
    const join = () => (code === undefined ? online.host({ name }) : online.joinByCode(code));
    const entering = online.canResume() ? online.resume().catch(join) : join();
    // A page that is killed or reloaded meanwhile never gets its answer.
    const isGone = () => !machine.isAlive || machine.online !== online;
    let isOver = false;
    const outcome = entering.finally(() => (isOver = true));
    outcome.catch(() => {});
    await this.until(() => isOver || isGone());
    if (isGone()) return;
    await outcome;
    await this.pass(QUIET_TRIPS * (this.world.network.conditions.delay ?? 0));
  }
}

/**
 * Starts up to eight machines in this page, each a Paddock with a real session over a simulated network.
 * Time is virtual: it passes only while a call of the lobby is awaited. Do not fake the timers as well.
 *
 * @example
 * const lobby = await renderLobby({ machines: 3, room: Race, loss: 0.05 });
 * onTestFinished(lobby.dispose);
 * lobby.killHost();
 * await lobby.until(() => lobby.host);
 */
export async function renderLobby<E = Untyped, S = Untyped, P = Untyped>(
  options: TestLobbyOptions<E, S, P> = {},
): Promise<TestLobby<E, S, P>> {
  const count = checkMachineCount(options.machines ?? 2);
  const lobby = new Lobby(options as TestLobbyOptions, "virtual");
  try {
    while (lobby.machines.length < count) await lobby.addMachine();
  } catch (error) {
    lobby.dispose();
    throw error;
  }
  return lobby as TestLobby as TestLobby<E, S, P>;
}
