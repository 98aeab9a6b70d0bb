import type { HostStatus } from "../../rendezvous.ts";
import { Backoff } from "../backoff.ts";
import { listingOf, type Lobby } from "../lobby.ts";
import type { Machine } from "../machine.ts";

const ANSWER_TIMEOUT = 10_000;

type State =
  | { name: "listed" }
  | { name: "asking"; since: number }
  /** The listing has changed, or the directory refused it or could not be reached. */
  | { name: "due" };

const firstRetries = (): Backoff => new Backoff(100, 2000);

/** Keeps the directory's listing equal to the host's lobby, with one request under way at a time. */
export class Lister {
  /** Who has the listing, as far as the directory has said. */
  holder: string | undefined;
  readonly #machine: Machine;
  #state: State = { name: "due" };
  #retries = firstRetries();
  /** What the directory was last told, and the copy of the lobby that was last compared with it. */
  #told = "";
  #compared: Lobby | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
  }

  get isListed(): boolean {
    return this.holder === this.#machine.address && this.#machine.ports.isDirectoryOnline();
  }

  /** Call after each change of the lobby, and regularly. */
  update(): void {
    const { now } = this.#machine;
    const state = this.#state;
    if (state.name === "asking" && now - state.since < ANSWER_TIMEOUT) return;
    if (state.name === "listed" ? this.#hasChanged() : this.#retries.take(now)) this.#ask();
  }

  listed(status: HostStatus | undefined): void {
    if (status) this.holder = status.presence === "live" ? status.host : undefined;
    const isOurs = !!status && this.holder === this.#machine.address;
    this.#state = { name: isOurs ? "listed" : "due" };
    if (isOurs) this.#retries = firstRetries();
    this.update();
  }

  /** Lists again, though nothing has changed. */
  refresh(): void {
    this.#told = "";
    this.#compared = undefined;
    this.#retries = firstRetries();
    this.update();
  }

  unlist(forGood: boolean): void {
    // Only members whom the directory has heard of may take over.
    if (!forGood && this.#hasChanged()) this.#ask();
    this.#machine.ports.unlist(forGood);
  }

  #hasChanged(): boolean {
    const { lobby } = this.#machine;
    if (lobby === this.#compared) return false;
    this.#compared = lobby;
    return JSON.stringify(listingOf(lobby)) !== this.#told;
  }

  #ask(): void {
    const { lobby, ports, now } = this.#machine;
    const listing = listingOf(lobby);
    this.#told = JSON.stringify(listing);
    this.#compared = lobby;
    this.#state = { name: "asking", since: now };
    ports.list(listing);
  }
}
