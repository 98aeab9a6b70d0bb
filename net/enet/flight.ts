import type { Outgoing } from "./lane.ts";

/** The reliable commands that are on the wire, in the order of their latest sending. */
export interface Flight {
  oldest: Outgoing | undefined;
  newest: Outgoing | undefined;
  flightBytes: number;
}

export const isInFlight = (flight: Flight, command: Outgoing): boolean =>
  !!command.older || command === flight.oldest;

export function land(flight: Flight, command: Outgoing): void {
  if (!isInFlight(flight, command)) return;
  const { older, newer } = command;
  if (older) older.newer = newer;
  else flight.oldest = newer;
  if (newer) newer.older = older;
  else flight.newest = older;
  command.older = command.newer = undefined;
  flight.flightBytes -= command.size;
}

export function launch(flight: Flight, command: Outgoing, now: number, serial: number): void {
  land(flight, command);
  if (command.serial === 0) {
    command.firstSentAt = now;
    command.firstSerial = serial;
  }
  command.sentAt = now;
  command.serial = serial;
  command.older = flight.newest;
  if (flight.newest) flight.newest.newer = command;
  else flight.oldest = command;
  flight.newest = command;
  flight.flightBytes += command.size;
}
