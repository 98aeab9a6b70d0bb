import type { Clock } from "../../transport/clock.ts";

/** Long enough for most joins. Letting go too early costs the next player no more than one refusal. */
const HELD_FOR = 10_000;

interface Hold {
  client: string;
  seats: number;
  until: number;
}

/** The seats promised to quick players whom their lobbies' listings do not count yet. */
export class HeldSeats {
  readonly #clock: Clock;
  /** By lobby id, oldest first. */
  readonly #holds = new Map<string, Hold[]>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  countIn(lobby: string): number {
    return this.#holds.get(lobby)?.reduce((sum, hold) => sum + hold.seats, 0) ?? 0;
  }

  hold(lobby: string, client: string, seats: number): void {
    const hold = { client, seats, until: this.#clock.now() + HELD_FOR };
    this.#set(lobby, [...(this.#holds.get(lobby) ?? []), hold]);
  }

  /** The client has given up on the lobby. */
  release(lobby: string, client: string): void {
    const holds = this.#holds.get(lobby) ?? [];
    const released = holds.find((hold) => hold.client === client);
    this.#set(
      lobby,
      holds.filter((hold) => hold !== released),
    );
  }

  /** The listing counts this many more players. It does not say who, so the oldest holds are taken for them. */
  fill(lobby: string, seats: number): void {
    const holds = this.#holds.get(lobby) ?? [];
    for (const hold of holds) {
      const filled = Math.min(seats, hold.seats);
      hold.seats -= filled;
      seats -= filled;
    }
    this.#set(lobby, holds);
  }

  expire(): void {
    for (const [lobby, holds] of this.#holds) this.#set(lobby, holds);
  }

  #set(lobby: string, holds: Hold[]): void {
    const left = holds.filter((hold) => hold.seats > 0 && hold.until > this.#clock.now());
    if (left.length > 0) this.#holds.set(lobby, left);
    else this.#holds.delete(lobby);
  }
}
