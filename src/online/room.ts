import { createProjection, createRoot, runWithOwner, type Store } from "solid-js";
import { inviteLink } from "../../net/lobby/index.ts";
import type { LobbyError, Player, Session, Untyped } from "../../net/session/index.ts";
import { createCell } from "../reactive/cell.ts";
import type { ChatCommand as Command } from "./chat-commands.ts";
import { createChat, type Chat } from "./chat.ts";
import { makePlayerNames } from "./player-names.ts";

export interface RoomPlayer<P = Untyped> extends Player<P> {
  /** Unlike any other in the room: a second "Ace" becomes "Ace (2)". */
  readonly name: string;
  readonly isMe: boolean;
  readonly ready: boolean;
}

/** A session as signals, with ready marks, chat and the start and end of each game. Every read is reactive. */
export interface Room<E = Untyped, S = Untyped, P = Untyped> {
  /** For the game's own events, and for the host's changes to the state and the lobby. */
  readonly session: Session<E, S, P>;
  /** The replicated state, as a read-only store. */
  readonly state: Store<S>;
  readonly chat: Chat;
  lobby(): Session<E, S, P>["lobby"];
  inviteLink(): string;
  /** Each player stays the same object while their ping or ready mark changes. */
  players(): readonly RoomPlayer<P>[];
  me(): RoomPlayer<P>;
  isHost(): boolean;
  status(): Session["status"];
  /** Why the room closed, unless it was by `leave`. */
  ended(): LobbyError | undefined;
  setReady(ready: boolean): void;
  /** Whether every guest is connected and ready. The host says so by starting. */
  allReady(): boolean;
  /** The number of the game being played, counted from 1, or `undefined` between games. */
  round(): number | undefined;
  /** Host only: starts a game for everyone. The lobby is closed meanwhile, unless `keepOpen`. */
  start(options?: { keepOpen?: boolean }): void;
  /** Host only: ends the game, and everyone is back in the room and not ready. */
  finish(): void;
  leave(): Promise<void>;
}

export type ChatCommand<E = Untyped, S = Untyped, P = Untyped> = Command<Room<E, S, P>>;

export interface RoomOptions<E = Untyped, S = Untyped, P = Untyped> {
  /** The game's own chat commands. */
  commands?: readonly ChatCommand<E, S, P>[];
  /** The page that invite links open: this one by default. A game inside an iframe names the page around it. */
  invitePage?: string;
}

/** Kept in the replicated state under the key `paddock`, so that late joiners and a new host have it too. */
interface Progress {
  round: number;
  playing: boolean;
  /** Starting closed the lobby, so finishing opens it. */
  reopen: boolean;
}

function progressOf(session: Session): Progress {
  const { round, playing, reopen } = Object(session.state?.paddock) as Record<string, unknown>;
  return {
    round: Number.isSafeInteger(round) ? (round as number) : 0,
    playing: playing === true,
    reopen: reopen === true,
  };
}

/**
 * Wraps a session for screens. `createOnline` does it for you; call it for a session made some other way.
 * @example const room = createRoom((await hostByInvitation(options)).session);
 */
export function createRoom<E = Untyped, S = Untyped, P = Untyped>(
  typedSession: Session<E, S, P>,
  options: RoomOptions<E, S, P> = {},
): Room<E, S, P> {
  const session = typedSession as Session;
  const names = makePlayerNames();
  const [revision, setRevision] = createCell({});
  const current = (): Session => (revision(), session);

  // A ready mark names the game it is for, so that none outlives that game, however messages cross.
  const nextRound = (): number => progressOf(current()).round + 1;
  const asRoomPlayer = (player: Player): RoomPlayer => ({
    ...player,
    name: names.of(player),
    isMe: player.id === session.me.id,
    ready: player.data?.paddock === nextRound(),
  });

  function gameState(): Untyped {
    const { paddock, ...state } = current().state ?? {};
    return state;
  }

  // These last as long as the session does, whichever screen was open when it began.
  const [players, state] = runWithOwner(null, () =>
    createRoot(
      () =>
        [
          createProjection(() => current().players.map(asRoomPlayer), [] as RoomPlayer[], { key: "id" }),
          createProjection(gameState, {} as Untyped, { key: null }),
        ] as const,
    ),
  );

  function asHost(method: string): Progress {
    if (!session.isHost) throw new Error(`Only the host can call room.${method}()`);
    return progressOf(session);
  }

  const room: Room = {
    session,
    state,
    chat: createChat({
      session,
      nameOf: names.of,
      commands: (options as RoomOptions).commands ?? [],
      context: () => room,
    }),
    lobby: () => current().lobby,
    inviteLink: () => inviteLink(current().lobby.code, options.invitePage),
    players: () => players,
    me: () => players.find((player) => player.isMe) ?? asRoomPlayer(session.me),
    isHost: () => current().isHost,
    status: () => current().status,
    ended: () => current().ended,
    setReady: (ready) => session.setPlayerData({ paddock: ready ? nextRound() : 0 }),
    allReady: () => players.every((player) => player.isHost || (player.ready && player.connected)),
    round() {
      const { round, playing } = progressOf(current());
      return playing ? round : undefined;
    },
    start({ keepOpen = false } = {}) {
      const { round, reopen } = asHost("start");
      const closes = !keepOpen && session.lobby.open;
      if (closes) session.update({ open: false });
      session.setState({ paddock: { round: round + 1, playing: true, reopen: reopen || closes } });
    },
    finish() {
      const { round, reopen } = asHost("finish");
      if (reopen) session.update({ open: true });
      session.setState({ paddock: { round, playing: false, reopen: false } });
    },
    leave: () => session.leave(),
  };

  session.watch("change", () => setRevision({}));
  session.watch("closed", () => setRevision({}));
  session.watch("left", (player) => names.forget(player.id));
  return room as Room<E, S, P>;
}
