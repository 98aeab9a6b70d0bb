import { Listeners } from "../../../session/listeners.ts";
import { every } from "../../../transport/clock.ts";
import { LobbyIndex } from "../../query/lobby-index.ts";
import type { NostrContext } from "../context.ts";
import { lobbyIdOf, topics } from "../names.ts";
import type { Topic } from "../relays/event.ts";
import { Recent } from "../relays/recent.ts";
import type { Relay } from "../relays/relay.ts";
import { CheckQueue } from "./check-queue.ts";
import { RENEWAL_INTERVAL, timeLeft } from "./freshness.ts";
import { readRecord, type ListingRecord } from "./record.ts";
import { Roll } from "./roll.ts";
import { isAuthentic, outranks } from "./succession.ts";

const MAX_LOBBIES = 10_000;
const STORED_LIMIT = 1000;
/** A clock may be this far behind ours, and its host's stored listing is still fetched. */
const MAX_LAG = 900_000;
const SWEEP_INTERVAL = 1000;
/** Changes within this time reach listeners as one. */
const BATCH = 16;

interface Entry {
  record: ListingRecord;
  lapsesAt: number;
}

/** The public lobbies of one version of a game, kept up to date from the relays until closed. */
export class Board {
  readonly index = new LobbyIndex();
  readonly listeners = new Listeners<{ change(): void }>();
  readonly roll: Roll;
  readonly #context: NostrContext;
  readonly #topic: Topic;
  /** By lobby id. Those that have gone stay until they lapse, to outrank their own earlier listings. */
  readonly #entries = new Map<string, Entry>();
  readonly #changed = new Set<string>();
  readonly #seen = new Recent(2048);
  readonly #checks = new CheckQueue();
  readonly #stops: (() => void)[];
  #cancelBatch: (() => void) | undefined;
  /** Fetches under way. */
  #loads = 0;

  /** `interest` says whether a live list is open, and whether we may publish roll calls for it. */
  constructor(context: NostrContext, interest: () => "none" | "quiet" | "calling") {
    this.#context = context;
    this.#topic = topics.game(context.game, context.version);
    this.roll = new Roll(context, this.#topic);
    this.#stops = [
      context.pool.listen(this.#topic, (content) => this.#receive(content)),
      context.pool.listeners.add("resumed", (relay) => this.load([relay]).catch(() => {})),
      every(context.clock, SWEEP_INTERVAL, () => {
        // Without roll calls hosts come to rest, and their silence then says nothing.
        this.sweep({ keepsResting: interest() === "quiet" });
        if (interest() === "calling") this.#wakeResting();
      }),
    ];
  }

  recordOf(id: string): ListingRecord | undefined {
    return this.#entries.get(id)?.record;
  }

  /** Reads the relays' stored listings. */
  load(relays?: Relay[]): Promise<void> {
    // The random part gets past relays' caches of results.
    const since = this.#context.date() - RENEWAL_INTERVAL - MAX_LAG - Math.random() * 300_000;
    return this.#fetch({ since: Math.max(0, Math.floor(since / 1000)), limit: STORED_LIMIT }, relays);
  }

  /** Resolves when all that the relays had taken until now is in the index. */
  catchUp(): Promise<void> {
    return this.#fetch({ limit: 1 });
  }

  sweep({ keepsResting }: { keepsResting: boolean }): void {
    const now = this.#context.clock.now();
    for (const [id, { record, lapsesAt }] of this.#entries) {
      const isResting = record.isLast && !!record.shown;
      if (now < lapsesAt || (isResting && keepsResting)) continue;
      if (isResting) this.roll.doubt(record);
      this.#entries.delete(id);
      this.#change(id);
    }
  }

  /** Brings the index up to date now. */
  flush(): void {
    this.#cancelBatch?.();
    this.#cancelBatch = undefined;
    const createdAt = (id: string): number => this.recordOf(id)?.createdAt ?? 0;
    const ids = [...this.#changed].sort((one, other) => createdAt(one) - createdAt(other));
    this.#changed.clear();
    for (const id of ids) {
      const lobby = this.recordOf(id)?.shown?.lobby;
      this.index.put(id, lobby && { id, ...lobby });
    }
    if (ids.length > 0) this.listeners.call("change");
  }

  close(): void {
    for (const stop of this.#stops) stop();
    this.#cancelBatch?.();
  }

  async #fetch(bounds: { limit: number; since?: number }, relays?: Relay[]): Promise<void> {
    this.#loads++;
    try {
      await this.#context.pool.fetch(this.#topic, bounds, relays);
      await this.#checks.drain();
    } finally {
      this.#loads--;
      this.flush();
    }
  }

  #receive(content: string): void {
    const { game, version, curve, date } = this.#context;
    const signed = this.#seen.add(content) && readRecord(content);
    if (!signed) return;
    const { record } = signed;
    if (record.version !== version || (record.shown && record.shown.game !== game)) return;
    const life = timeLeft(record, date());
    if (life === 0) return this.roll.doubt(record);
    const lapsesAt = this.#context.clock.now() + life;
    this.#checks.add(async () => {
      if (await isAuthentic(curve, signed)) this.#accept({ record, lapsesAt });
    });
  }

  #accept(entry: Entry): void {
    const id = lobbyIdOf(entry.record.founder);
    const current = this.recordOf(id);
    if (current ? !outranks(entry.record, current) : this.#entries.size >= MAX_LOBBIES) return;
    this.#entries.set(id, entry);
    this.#change(id);
    this.roll.answered(entry.record);
  }

  #change(id: string): void {
    this.#changed.add(id);
    // Relays send the newest first, so the first load is taken whole, to be put in order of age.
    if (this.#loads > 0 && this.index.size === 0) return;
    this.#cancelBatch ??= this.#context.clock.after(BATCH, () => this.flush());
  }

  #wakeResting(): void {
    const isResting = [...this.#entries.values()].some(({ record }) => record.isLast && record.shown);
    // By chance, so that of many who watch, the first to call spares the others.
    if (this.roll.hasUncalled || (isResting && Math.random() < 0.5)) this.roll.callIfAllowed();
  }
}
