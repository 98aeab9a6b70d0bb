import type { HostStatus, Listing } from "../../session/rendezvous.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Hello } from "../protocol.ts";
import type { PublicLists } from "./public-lists.ts";

/** Those who can play together: one version of one game, on one session protocol. */
export type Audience = Omit<Hello, "device">;

/** All that an instance knows of a lobby. Instances of different releases exchange these, so keep the names. */
export interface LobbyRecord extends HostStatus, Audience, Pick<Listing, "lobby" | "members"> {
  id: string;
  code: string;
  /** The instance that the host is connected to. Only that one announces changes. */
  instance: string;
  /**
   * Orders the records of a host that has moved between instances: the date, but always above the last value.
   * Nothing is timed by it, and the host lists again if a wrong date puts a stale record first.
   */
  listedAt: number;
  /** Hashes of the host's network address, and of its network. */
  source: string;
  network?: string;
}

/** How long a lobby without a host is remembered, for its members to find their way back. */
const KEPT_FOR = 60_000;

export const audienceKey = ({ game, version, sessionProtocol = 1 }: Audience): string =>
  JSON.stringify([game, version, sessionProtocol]);

export const hostStatusOf = ({ host, epoch, presence }: LobbyRecord): HostStatus => ({
  host,
  epoch,
  presence,
});

/** Gives the same answer on every instance, so that all keep the same record without asking each other. */
export function supersedes(next: LobbyRecord, current: LobbyRecord): boolean {
  if (next.epoch !== current.epoch) return next.epoch > current.epoch;
  if (next.host !== current.host) return next.host < current.host;
  if (next.instance === current.instance) return true;
  if ((next.presence === "live") !== (current.presence === "live")) return next.presence === "live";
  return next.listedAt > current.listedAt;
}

/** Every lobby that this instance knows of, its own and the others'. */
export class Registry {
  readonly #clock: Clock;
  readonly #lists: PublicLists;
  readonly #onHostLost: (lobbyId: string) => void;
  readonly #records = new Map<string, LobbyRecord>();
  readonly #idsByCode = new Map<string, string>();
  readonly #liveBySource = new Map<string, number>();
  /** When to forget each lobby that is not live, soonest first. */
  readonly #expiries = new Map<string, number>();

  /** `onHostLost` hears of each lobby whose host has gone, fallen silent or been replaced. */
  constructor(clock: Clock, lists: PublicLists, onHostLost: (lobbyId: string) => void) {
    this.#onHostLost = onHostLost;
    this.#clock = clock;
    this.#lists = lists;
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
    } else if (!this.#expiries.has(id)) this.#expiries.set(id, this.#clock.now() + KEPT_FOR);

    if (former && audienceKey(former) !== audienceKey(record)) this.#lists.put(audienceKey(former), id);
    const { private: isPrivate, hostName = "", ...rest } = record.lobby;
    const listed = presence === "live" && !isPrivate ? { id, hostName, ...rest } : undefined;
    this.#lists.put(audienceKey(record), id, listed, record.network);
    if (former?.presence === "live" && (presence !== "live" || former.host !== record.host))
      this.#onHostLost(id);
  }

  expire(): void {
    for (const [id, expiry] of this.#expiries) {
      if (expiry > this.#clock.now()) return;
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
