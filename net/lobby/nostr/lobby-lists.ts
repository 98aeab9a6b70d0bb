import { callSafely } from "../../session/listeners.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import type { LobbyPage, LobbyQuery } from "../query/types.ts";
import { delay } from "../delay.ts";
import type { NostrContext } from "./context.ts";
import { Board } from "./listing/board.ts";
import type { ListingRecord } from "./listing/record.ts";

/** The board stays open this long after its last use, so that a new search or page costs no roll call. */
const LINGER = 30_000;
/** An empty list waits this long after connecting for relays that have yet to answer, since the first may be lying. */
const START_GRACE = 500;

interface OpenBoard {
  board: Board;
  isLoaded: boolean;
  loading?: Promise<void>;
}

const isSamePage = (one: LobbyPage, other: LobbyPage): boolean =>
  one.total === other.total &&
  one.lobbies.length === other.lobbies.length &&
  one.lobbies.every((lobby, index) => lobby === other.lobbies[index]);

/** Answers `list` and `watchList` from a board, which it keeps open while anyone has use for it. */
export class LobbyLists {
  readonly #context: NostrContext;
  readonly #isSeated: () => boolean;
  readonly #startedAt: number;
  #open: OpenBoard | undefined;
  #users = 0;
  #cancelClosing: (() => void) | undefined;

  constructor(context: NostrContext, isSeated: () => boolean) {
    this.#context = context;
    this.#isSeated = isSeated;
    this.#startedAt = context.clock.now();
  }

  recordOf(id: string): ListingRecord | undefined {
    return this.#open?.board.recordOf(id);
  }

  /** Runs `task` with a board that is complete and stays up to date. */
  async use<Result>(task: (board: Board) => Result | Promise<Result>): Promise<Result> {
    const board = this.#acquire();
    try {
      await this.#update(board);
      await this.#complete(board);
      return await task(board);
    } finally {
      this.#release();
    }
  }

  watch(query: LobbyQuery, listener: (page: LobbyPage) => void, onError: (error: Error) => void): () => void {
    if (this.#context.pool.status === "closed") return () => {};
    const board = this.#acquire();
    let shown: LobbyPage | undefined;
    let isStopped = false;
    const show = (isComplete: boolean): void => {
      const page = board.index.page(query);
      if (isStopped || (shown ? isSamePage(shown, page) : page.total === 0 && !isComplete)) return;
      callSafely(listener, (shown = page));
    };
    const load = async (): Promise<void> => {
      try {
        await this.#update(board);
        show(false);
        await this.#complete(board);
        show(true);
      } catch (error) {
        // Relays that are out of reach are asked again when one is back.
        if (!isStopped && (error as LobbyError).reason !== "unreachable") callSafely(onError, error as Error);
      }
    };
    const stops = [
      board.listeners.add("change", () => show(false)),
      this.#context.pool.listeners.add("status", (status) => status === "online" && !shown && load()),
    ];
    void load();
    return () => {
      if (isStopped) return;
      isStopped = true;
      for (const stop of stops) stop();
      this.#release();
    };
  }

  close(): void {
    this.#cancelClosing?.();
    this.#open?.board.close();
    this.#open = undefined;
  }

  #acquire(): Board {
    if (this.#context.pool.status === "closed")
      throw new LobbyError("unreachable", "the directory is closed");
    this.#users++;
    this.#cancelClosing?.();
    const interest = () => (this.#users === 0 ? "none" : this.#isSeated() ? "quiet" : "calling");
    this.#open ??= { board: new Board(this.#context, interest), isLoaded: false };
    return this.#open.board;
  }

  #release(): void {
    if (--this.#users === 0 && this.#open)
      this.#cancelClosing = this.#context.clock.after(LINGER, () => this.close());
  }

  async #update(board: Board): Promise<void> {
    const open = this.#open!;
    if (!open.isLoaded) return (open.loading ??= this.#load(open));
    board.sweep({ keepsResting: false });
    await board.catchUp();
    if (board.roll.hasUncalled) board.roll.callIfAllowed();
  }

  async #load(open: OpenBoard): Promise<void> {
    // The call goes with the request, not after its answer, so that resting hosts are heard a round trip sooner.
    const loading = open.board.load().finally(() => (open.loading = undefined));
    open.board.roll.callIfAllowed();
    await loading;
    open.board.roll.hasUncalled = false;
    open.isLoaded = true;
  }

  async #complete(board: Board): Promise<void> {
    const { clock, pool } = this.#context;
    await board.roll.awaitAnswers();
    board.flush();
    const isStarting = () => pool.relays.some(({ state }) => state === "starting");
    if (board.index.size > 0 || !isStarting() || clock.now() > this.#startedAt + START_GRACE) return;
    while (board.index.size === 0 && isStarting() && clock.now() < this.#startedAt + START_GRACE)
      await delay(clock, 10);
    await board.catchUp();
    await board.roll.awaitAnswers();
    board.flush();
  }
}
