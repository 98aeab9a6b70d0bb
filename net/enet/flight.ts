import type { Outgoing } from "./lane.ts";

/** The reliable commands that await their acknowledgement: a linked list, in the order of their latest sending. */
export class Flight {
  oldest: Outgoing | undefined;
  bytes = 0;
  #newest: Outgoing | undefined;

  /** Takes a command that is not in flight, and puts it last. */
  add(command: Outgoing): void {
    command.isInFlight = true;
    command.older = this.#newest;
    if (this.#newest) this.#newest.newer = command;
    else this.oldest = command;
    this.#newest = command;
    this.bytes += command.size;
  }

  delete(command: Outgoing): void {
    if (!command.isInFlight) return;
    command.isInFlight = false;
    const { older, newer } = command;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    command.older = command.newer = undefined;
    this.bytes -= command.size;
  }
}
