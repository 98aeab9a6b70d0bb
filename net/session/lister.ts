import type { Listing, Rendezvous, Term } from "./rendezvous.ts";
import { seatsOf, summarize, type Room } from "./room.ts";

export const listingOf = (room: Room, epoch: number): Listing => ({
  seed: room.seed,
  epoch,
  lobby: summarize(room),
  members: room.migration ? seatsOf(room).map((seat) => seat.address) : [],
});

/** Keeps the directory's listing equal to the host's room, with one request under way at a time. */
export class Lister {
  readonly #rendezvous: Rendezvous;
  readonly #deposed: (term: Term) => void;
  #wanted: Listing | undefined;
  /** What the directory was last told, as text. */
  #told = "";
  #isBusy = false;

  /** `deposed` is called if the directory says that someone else hosts now. */
  constructor(rendezvous: Rendezvous, deposed: (term: Term) => void) {
    this.#rendezvous = rendezvous;
    this.#deposed = deposed;
  }

  /** Also tries again after a failure, so call it regularly. */
  update(listing: Listing): void {
    this.#wanted = listing;
    if (!this.#isBusy) void this.#tell();
  }

  refresh(): void {
    this.#told = "";
    if (!this.#isBusy) void this.#tell();
  }

  unlist(forGood: boolean): void {
    // Only members whom the directory has heard of may take over.
    if (!forGood) void this.#tell();
    this.#wanted = undefined;
    this.#rendezvous.unlist(forGood);
  }

  async #tell(): Promise<void> {
    const listing = this.#wanted;
    const text = JSON.stringify(listing);
    if (!listing || text === this.#told) return;
    this.#told = text;
    this.#isBusy = true;
    const term = await this.#rendezvous.list(listing).catch(() => undefined);
    this.#isBusy = false;
    if (!this.#wanted) return;
    if (term?.host === this.#rendezvous.address) return this.#tell();
    this.#told = "";
    if (!term || term.epoch < listing.epoch) return;
    this.#wanted = undefined;
    this.#deposed(term);
  }
}
