import type { Clock } from "../transport/clock.ts";
import type { LinkConditions } from "../transport/link-model.ts";
import { realClock } from "../transport/real-clock.ts";
import { machineAt, membersOf } from "./core/lobby.ts";
import type { TrafficListener } from "./runner/connections.ts";
import type { Runner } from "./runner/runner.ts";
import type { Path } from "./types.ts";

export interface LinkReport {
  address: string;
  /** The ids of the players or the spectator at the other end. */
  players: number[];
  path: Path;
  roundTripTime: number;
  loss: number;
  queuedBytes: number;
  silence: number;
}

/** What tools and tests may see of a session, and do to it. */
export interface Inspection {
  /** The open links to other machines of the lobby. */
  links(): LinkReport[];
  /** Counts the bytes of frames, without ENet's headers. Returns a function that stops it. */
  watchTraffic(listener: TrafficListener): () => void;
  /** Adds lag and loss to both directions of every link. */
  impair(conditions: LinkConditions | undefined): void;
  /** Ends the session without a word to the other machines. */
  kill(): void;
  /** Does what closing or reloading the page does. */
  unload(): void;
}

const runners = new WeakMap<object, Runner>();

export const attachRunner = (session: object, runner: Runner): void => void runners.set(session, runner);

export function runnerOf(session: object): Runner {
  const runner = runners.get(session);
  if (!runner) throw new TypeError("Only a session that a directory gave can be inspected");
  return runner;
}

/** The clock that runs a session's timers, which is virtual in a simulated lobby. */
export const clockOf = (session: object): Clock => runners.get(session)?.settings.clock ?? realClock;

export function inspect(session: object): Inspection {
  const runner = runnerOf(session);
  const { connections } = runner;
  const { machine } = runner.core;
  return {
    links: () =>
      machine.links.addresses.flatMap((address) => {
        const record = machineAt(machine.lobby, address);
        const connection = connections.get(address);
        if (!record || !connection?.isOpen) return [];
        const { path, queuedBytes, silence, roundTripTime, loss } = connection;
        const players = membersOf(record).map(({ id }) => id);
        return [{ address, players, path, roundTripTime, loss, queuedBytes, silence }];
      }),
    watchTraffic(listener) {
      connections.trafficListeners.add(listener);
      return () => void connections.trafficListeners.delete(listener);
    },
    impair: (conditions) => void (connections.impairment = conditions),
    kill: () => runner.kill(),
    unload: runner.unload,
  };
}
