import type { Whereabouts } from "../../session/rendezvous.ts";
import type { Summary } from "../../session/room.ts";
import type { Listings } from "./listings.ts";

export interface LobbyRecord extends Whereabouts {
  id: string;
  code: string;
  game: string;
  version: string;
  lobby: Summary;
  members: string[];
  /** The instance that the host is connected to, which alone speaks for this record. */
  instance: string;
  /** When the host last listed it, to tell which of two instances has the host now. */
  listedAt: number;
  /** A hash of the host's network address. */
  source: string;
}

/** How long a lobby without a host is remembered, for its members to find their way back. */
const KEPT_FOR = 60_000;

export const shelfOf = ({ game, version }: { game: string; version: string }): string =>
  JSON.stringify([game, version]);

export const whereaboutsOf = ({ host, epoch, presence }: LobbyRecord): Whereabouts => ({
  host,
  epoch,
  presence,
});

/** The same on every instance, so that all agree without asking each other. */
export function supersedes(next: LobbyRecord, current: LobbyRecord): boolean {
  if (next.epoch !== current.epoch) return next.epoch > current.epoch;
  if (next.host !== current.host) return next.host < current.host;
  return next.instance === current.instance || next.listedAt > current.listedAt;
}

/** Every lobby that this instance knows of, its own and the others'. */
export class Registry {
  readonly #listings: Listings;
  readonly #records = new Map<string, LobbyRecord>();
  readonly #idsByCode = new Map<string, string>();
  readonly #liveBySource = new Map<string, number>();
  readonly #expiries = new Map<string, number>();

  constructor(listings: Listings) {
    this.#listings = listings;
  }

  get liveCount(): number {
    return this.#records.size - this.#expiries.size;
  }

  get(id: string): LobbyRecord | undefined {
    return this.#records.get(id);
  }

  withCode(game: string, code: string): LobbyRecord | undefined {
    return this.#records.get(this.#idsByCode.get(`${code} ${game}`) ?? "");
  }

  liveFrom(source: string): number {
    return this.#liveBySource.get(source) ?? 0;
  }

  ownedBy(instance: string): LobbyRecord[] {
    return [...this.#records.values()].filter((record) => record.instance === instance);
  }

  put(record: LobbyRecord): void {
    const { id, presence } = record;
    const former = this.#records.get(id);
    if (former?.presence === "live") this.#count(former.source, -1);
    this.#records.set(id, record);
    if (!this.withCode(record.game, record.code)) this.#idsByCode.set(`${record.code} ${record.game}`, id);
    if (presence === "live") {
      this.#count(record.source, 1);
      this.#expiries.delete(id);
    } else if (!this.#expiries.has(id)) this.#expiries.set(id, Date.now() + KEPT_FOR);

    const { private: isPrivate, ...info } = record.lobby;
    this.#listings.put(shelfOf(record), id, presence === "live" && !isPrivate ? { id, ...info } : undefined);
  }

  expire(): void {
    for (const [id, expiry] of this.#expiries) {
      if (expiry > Date.now()) return;
      const { game, code } = this.#records.get(id)!;
      if (this.withCode(game, code)?.id === id) this.#idsByCode.delete(`${code} ${game}`);
      this.#records.delete(id);
      this.#expiries.delete(id);
    }
  }

  #count(source: string, change: number): void {
    const count = this.liveFrom(source) + change;
    if (count > 0) this.#liveBySource.set(source, count);
    else this.#liveBySource.delete(source);
  }
}
