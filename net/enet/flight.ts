import type { Outgoing } from "./lane.ts";

/** The reliable commands that are on the wire, in the order of their latest sending. */
export interface Flight {
  oldest: Outgoing | undefined;
  bytes: number;
  has(command: Outgoing): boolean;
  add(command: Outgoing, now: number, serial: number): void;
  delete(command: Outgoing): void;
}

export function createFlight(): Flight {
  let newest: Outgoing | undefined;

  const flight: Flight = {
    oldest: undefined,
    bytes: 0,
    has: (command) => !!command.older || command === flight.oldest,
    add(command, now, serial) {
      flight.delete(command);
      if (command.serial === 0) {
        command.firstSentAt = now;
        command.firstSerial = serial;
      }
      command.sentAt = now;
      command.serial = serial;
      command.older = newest;
      if (newest) newest.newer = command;
      else flight.oldest = command;
      newest = command;
      flight.bytes += command.size;
    },
    delete(command) {
      if (!flight.has(command)) return;
      const { older, newer } = command;
      if (older) older.newer = newer;
      else flight.oldest = newer;
      if (newer) newer.older = older;
      else newest = older;
      command.older = command.newer = undefined;
      flight.bytes -= command.size;
    },
  };
  return flight;
}
