import { createInterpolator, type Interpolator } from "solid-paddock/net";
import * as v from "valibot";
import { isOver, resultsOf, type Result } from "../race/results.ts";
import { isPlayer } from "../race/setup.ts";
import type { Race, Racer } from "../race/types.ts";
import { poseSchema, resultsSchema, type Pose, type RaceSession } from "./schemas.ts";

/** Twenty reports a second. */
const STEPS_PER_REPORT = 3;
const STEPS_PER_SAVE = 120;
// A lost position is stale before it could be resent, and on its own channel it never waits behind chat.
const POSITIONS = { channel: 1, delivery: "unreliable" } as const;
const MAX_HAZARDS = 64;

export interface RaceLink {
  /** Call it after each step of the race. */
  step(): void;
  close(): void;
}

/**
 * Keeps one machine's copy of a race in step with the others. Each machine drives its own players' karts, and
 * whoever is host drives the computer's and announces the results.
 */
export function linkRace(
  race: Race,
  session: RaceSession,
  round: number,
  onResults: (results: Result[]) => void,
): RaceLink {
  const grid = [...race.racers];
  const buffers = new Map<Racer, Interpolator<Pose>>();
  const machineOf = (racer: Racer): number | undefined =>
    (isPlayer(racer) ? session.players.find(({ id }) => id === racer.id) : session.host)?.machine;
  const remoteKart = (id: number, machine: number): Racer | undefined =>
    race.racers.find((racer) => racer.id === id && racer.driver === "remote" && machineOf(racer) === machine);
  let steps = 0;
  let hasEnded = false;

  function assignDrivers(): void {
    for (const racer of grid) {
      const machine = machineOf(racer);
      // A player who has left is off the track, until they return.
      const place = race.racers.indexOf(racer);
      const isRacing = machine !== undefined || racer.time !== undefined;
      if (isRacing && place < 0) race.racers.push(racer);
      if (!isRacing && place >= 0) race.racers.splice(place, 1);
      if (machine === session.me.machine) racer.driver = isPlayer(racer) ? "local" : "computer";
      else racer.driver = "remote";
      if (racer.driver !== "remote") buffers.delete(racer);
    }
  }

  // The results are in the state, where a spectator who comes late finds them too.
  function showResults(): void {
    if (hasEnded || session.state.resultsRound !== round) return;
    hasEnded = true;
    onResults(v.parse(v.fallback(resultsSchema, []), session.state.results));
  }

  function report(): void {
    const own = race.racers.filter(({ driver }) => driver !== "remote");
    // Parsing keeps only the fields of a pose.
    const karts = own.map((racer) => ({
      id: racer.id,
      pose: v.parse(poseSchema, racer),
      time: racer.time ?? null,
    }));
    if (karts.length > 0) session.emit("karts", { round, at: session.now(), karts }, POSITIONS);
  }

  const subscriptions = [
    session.watch("change", assignDrivers),
    session.on("karts", (event, from) => {
      for (const { id, pose, time } of event.round === round ? event.karts : []) {
        const racer = remoteKart(id, from.machine);
        if (!racer) continue;
        if (!buffers.has(racer)) buffers.set(racer, createInterpolator(session));
        buffers.get(racer)!.push(event.at, pose);
        racer.time ??= time ?? undefined;
      }
    }),
    session.on("launch", (event, from) => {
      const { kind, owner, distance, offset } = event;
      if (event.round === round && remoteKart(owner, from.machine) && race.hazards.length < MAX_HAZARDS)
        race.hazards.push({ kind, owner, distance, offset, age: 0 });
    }),
  ];
  assignDrivers();

  return {
    close: () => subscriptions.forEach((unsubscribe) => unsubscribe()),
    step() {
      showResults();
      if (hasEnded || session.status === "closed") return;
      for (const [racer, buffer] of buffers) Object.assign(racer, buffer.read());
      for (const event of race.events)
        if (event.kind === "launch") session.emit("launch", { round, ...event.hazard });
      if (++steps % STEPS_PER_REPORT === 0) report();
      for (const { id, distance, driver } of steps % STEPS_PER_SAVE === 0 ? race.racers : [])
        if (driver === "local") session.setPlayerData({ progress: { round, distance } }, { as: id });
      if (session.isHost && isOver(race)) session.setState({ results: resultsOf(race), resultsRound: round });
    },
  };
}
