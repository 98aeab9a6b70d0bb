import { between, gap } from "../race/geometry.ts";
import type { Race, Racer } from "../race/types.ts";
import { isOver, resultsOf, type Result } from "../race/results.ts";
import { isPlayer } from "../race/setup.ts";
import { messages, type RaceEvents, type RaceSession } from "./messages.ts";

/** Twenty reports a second. */
const STEPS_PER_REPORT = 3;
// A lost position is stale before it could be resent, and on its own channel it never waits behind chat.
const POSITIONS = { channel: 1, delivery: "unreliable" } as const;
const MAX_HAZARDS = 64;

export interface RaceLink {
  /** Call it after each step of the race. */
  step(): void;
  close(): void;
}

/**
 * Keeps one machine's copy of a race in step with the others. Each player drives their own kart, and whoever
 * is host drives the computer's and announces the results. Between reports, the other karts drive on with
 * their last controls.
 */
export function linkRace(
  race: Race,
  session: RaceSession,
  round: number,
  onResults: (results: Result[]) => void,
): RaceLink {
  const ownerOf = (racer: Racer): number => (isPlayer(racer) ? racer.id : session.host.id);
  const remoteKart = (id: number, sender: number): Racer | undefined =>
    race.racers.find((racer) => racer.id === id && racer.driver === "remote" && ownerOf(racer) === sender);
  let steps = 0;
  let hasEnded = false;

  function assignDrivers(): void {
    for (const racer of [...race.racers]) {
      const owner = ownerOf(racer);
      if (owner === session.me.id) racer.driver = isPlayer(racer) ? "local" : "computer";
      else if (!isPlayer(racer) || session.players.some(({ id }) => id === owner)) racer.driver = "remote";
      else if (racer.time === undefined) race.racers.splice(race.racers.indexOf(racer), 1);
    }
  }

  const hear = <Name extends keyof RaceEvents>(
    name: Name,
    listener: (message: RaceEvents[Name], sender: number) => void,
  ) =>
    session.on(name, (payload, from) => {
      const message = messages[name](payload);
      if (message?.round === round) listener(message as RaceEvents[Name], from.id);
    });

  function end(results: Result[]): void {
    if (!hasEnded) onResults(results);
    hasEnded = true;
  }

  const subscriptions = [
    session.watch("change", assignDrivers),
    hear("karts", ({ karts }, sender) => {
      for (const report of karts) {
        const racer = remoteKart(report.id, sender);
        if (!racer) continue;
        // A small error is eased out over a few reports, so that the kart does not jump.
        const spot = between(racer, report, gap(racer, report) < 150 ? 0.35 : 1);
        Object.assign(racer, report, spot, { controls: { ...report.controls, useItem: false } });
      }
    }),
    hear("launch", ({ kind, owner, distance, offset }, sender) => {
      if (remoteKart(owner, sender) && race.hazards.length < MAX_HAZARDS)
        race.hazards.push({ kind, owner, distance, offset, age: 0 });
    }),
    hear("finish", ({ id, time }, sender) => {
      const racer = remoteKart(id, sender);
      if (racer) racer.time ??= time;
    }),
    hear("results", ({ results }, sender) => sender === session.host.id && end(results)),
  ];
  assignDrivers();

  return {
    close: () => subscriptions.forEach((unsubscribe) => unsubscribe()),
    step() {
      if (hasEnded || session.status === "closed") return;
      const others = { except: session.me.id };
      for (const event of race.events) {
        if (event.kind === "launch") session.emit("launch", { round, ...event.hazard }, others);
        if (event.kind === "finish")
          session.emit("finish", { round, id: event.racer.id, time: event.racer.time! }, others);
      }
      if (steps++ % STEPS_PER_REPORT === 0) {
        // Reading keeps only the fields that the message has.
        const report = messages.karts({
          round,
          karts: race.racers.filter(({ driver }) => driver !== "remote"),
        });
        if (report) session.emit("karts", report, { ...others, ...POSITIONS });
      }
      if (session.isHost && isOver(race)) {
        const results = resultsOf(race);
        session.emit("results", { round, results }, others);
        end(results);
      }
    },
  };
}
