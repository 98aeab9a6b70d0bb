import type { Outgoing } from "./lane.ts";

/** The reliable commands that are on the wire, in the order of their latest sending. */
export class Flight {
  oldest: Outgoing | undefined;
  bytes = 0;
  #newest: Outgoing | undefined;

  has(command: Outgoing): boolean {
    return command.older !== undefined || command === this.oldest;
  }

  add(command: Outgoing, now: number, serial: number): void {
    this.delete(command);
    if (command.serial === 0) {
      command.firstSentAt = now;
      command.firstSerial = serial;
    }
    command.sentAt = now;
    command.serial = serial;
    command.older = this.#newest;
    if (this.#newest) this.#newest.newer = command;
    else this.oldest = command;
    this.#newest = command;
    this.bytes += command.size;
  }

  delete(command: Outgoing): void {
    if (!this.has(command)) return;
    const { older, newer } = command;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    command.older = command.newer = undefined;
    this.bytes -= command.size;
  }
}
