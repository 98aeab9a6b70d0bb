import { LobbyError } from "../../session/lobby-error.ts";
import type { HostingOptions, LobbyInfo, Session } from "../../session/types.ts";
import { bestLobby, type MatchRequest } from "../query/best-lobby.ts";
import { freeSeatsOf } from "../query/filter.ts";
import { delay } from "../delay.ts";
import type { NostrContext } from "./context.ts";
import type { Endpoint } from "./endpoint.ts";
import type { Board } from "./listing/board.ts";

/** Beyond the time on the wire, for the listings of those who asked at the same moment to arrive. */
const SETTLE = 400;
/** After this a forming lobby stays as it is. */
const PATIENCE = 12_000;
const POLL = 50;
/** A lobby that was busy or out of date when it refused us may take us later. */
const RETRY_AFTER = 1000;

export interface MatchActions {
  host(options: HostingOptions): Promise<{ session: Session; endpoint: Endpoint }>;
  join(lobbyId: string, options: HostingOptions): Promise<Session>;
}

/**
 * Packs forming lobbies into as few as will hold them: in order of id, each moves to the first lobby before it that has
 * room. Everyone works this out from the same listings, so they agree without a word. Gives each mover's target.
 */
export function planMoves(settled: LobbyInfo[], forming: LobbyInfo[]): Map<string, string> {
  const byId = (one: LobbyInfo, other: LobbyInfo): number => (one.id < other.id ? -1 : 1);
  const rooms = [...settled].sort(byId).map((lobby) => ({ id: lobby.id, free: freeSeatsOf(lobby) }));
  const moves = new Map<string, string>();
  for (const lobby of [...forming].sort(byId)) {
    const room = rooms.find(({ free }) => free >= lobby.players);
    if (room) {
      room.free -= lobby.players;
      moves.set(lobby.id, room.id);
    } else rooms.push({ id: lobby.id, free: freeSeatsOf(lobby) });
  }
  return moves;
}

/**
 * Quick play with no server to take turns at. A player who finds no lobby lists a forming one, waits to see who else
 * did, and moves to another's if the plan says so. It keeps its own only when someone comes, or no other is left.
 */
export class Matchmaking {
  readonly #context: NostrContext;
  readonly #board: Board;
  readonly #request: MatchRequest;
  readonly #actions: MatchActions;
  /** Lobbies that refused us, and until when they are left alone. */
  readonly #avoided = new Map<string, number>();

  constructor(context: NostrContext, board: Board, request: MatchRequest, actions: MatchActions) {
    this.#context = context;
    this.#board = board;
    this.#request = request;
    this.#actions = actions;
  }

  /** Gives the id of a settled lobby to join, or the session that we end up in. */
  async run(options: HostingOptions): Promise<Session | string> {
    const isSpectator = this.#request.seats === 0;
    const listed = this.#board.index.matching(this.#request.filter);
    const found = bestLobby(
      listed.filter(({ id }) => isSpectator || !this.#isForming(id)),
      this.#request,
    );
    if (found) return found.id;
    if (isSpectator) throw new LobbyError("unknown-lobby");

    const { session, endpoint } = await this.#actions.host(options);
    try {
      const other = await this.#converge(session, endpoint, options);
      if (other) void session.close();
      else endpoint.settle();
      return other ?? session;
    } catch (error) {
      void session.leave();
      throw error;
    }
  }

  /** Gives the session that we moved to, if we did. */
  async #converge(own: Session, endpoint: Endpoint, options: HostingOptions): Promise<Session | undefined> {
    const { clock, pool } = this.#context;
    const deadline = clock.now() + PATIENCE;
    const seats = own.players.length;
    const known = new Set<string>();
    let quietAt = clock.now() + SETTLE + 3 * pool.roundTripTime;
    while (clock.now() < deadline && own.players.length === seats) {
      await delay(clock, POLL);
      options.signal?.throwIfAborted();
      if (own.status === "closed") throw new LobbyError("unreachable", "the directory is closed");
      for (const { id } of this.#others(own)) {
        if (!known.has(id)) quietAt = Math.max(quietAt, clock.now() + SETTLE / 2);
        known.add(id);
      }
      if (clock.now() < quietAt || endpoint.hasLinks) continue;
      // A busy page or relay may be holding listings back.
      await this.#board.catchUp().catch(() => {});
      const others = this.#others(own);
      if (others.length === 0) break;
      if (endpoint.hasLinks || others.some(({ id }) => !known.has(id))) continue;
      const moved = await this.#follow(own, others, endpoint, options);
      if (moved) return moved;
      quietAt = clock.now() + SETTLE;
    }
    return undefined;
  }

  async #follow(
    own: Session,
    others: LobbyInfo[],
    endpoint: Endpoint,
    options: HostingOptions,
  ): Promise<Session | undefined> {
    const { clock } = this.#context;
    const usable = others.filter(({ id }) => (this.#avoided.get(id) ?? 0) <= clock.now());
    const forming = usable.filter(({ id }) => this.#isForming(id));
    const settled = usable.filter(({ id }) => !this.#isForming(id));
    const target = planMoves(settled, [...forming, own.lobby]).get(own.lobby.id);
    if (!target) return undefined;
    endpoint.quickPlay = "moving";
    try {
      return await this.#actions.join(target, options);
    } catch (error) {
      if (!(error instanceof LobbyError)) throw error;
      const isPassing = error.reason === "full" || error.reason === "closed";
      this.#avoided.set(target, isPassing ? clock.now() + RETRY_AFTER : Infinity);
      endpoint.quickPlay = "forming";
      return undefined;
    }
  }

  /** The other lobbies that could take us. */
  #others(own: Session): LobbyInfo[] {
    return this.#board.index
      .matching(this.#request.filter)
      .filter(({ id }) => id !== own.lobby.id && this.#avoided.get(id) !== Infinity)
      .filter((lobby) => bestLobby([lobby], this.#request));
  }

  #isForming(id: string): boolean {
    return !!this.#board.recordOf(id)?.isForming;
  }
}
