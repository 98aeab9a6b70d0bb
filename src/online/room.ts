import { createMemo, createProjection, createRoot, runWithOwner } from "solid-js";
import { inviteLink } from "../../net/lobby/index.ts";
import type { Player, Session, Untyped } from "../../net/session/index.ts";
import { checkRoundsOptions, makeRounds } from "../../net/session/rounds/rounds.ts";
import { MAX_PLAYERS as MAX_LOCAL_PLAYERS } from "../input/seats.ts";
import { createCell } from "../reactive/cell.ts";
import { verifyCommands } from "./chat-commands.ts";
import { createChat } from "./chat.ts";
import { makeLocalSeats } from "./local-seats.ts";
import { createLoginRequests } from "./login-requests.ts";
import { makePlayerNames } from "./player-names.ts";
import type { Room, RoomOptions, RoomPlayer } from "./room-types.ts";
import { createStateStore } from "./state-store.ts";

export type { ChatCommand, Room, RoomOptions, RoomPlayer } from "./room-types.ts";

/** Throws for a faulty option, so that it can show when the game starts and not when someone first joins. */
export function checkRoomOptions<E, S, P>(options: RoomOptions<E, S, P>): void {
  const { commands = [], maxLocalPlayers = 1, invitePage } = options;
  verifyCommands(commands);
  checkRoundsOptions(options);
  if (!Number.isInteger(maxLocalPlayers) || maxLocalPlayers < 1 || maxLocalPlayers > MAX_LOCAL_PLAYERS)
    throw new RangeError(`maxLocalPlayers must be from 1 to ${MAX_LOCAL_PLAYERS}, not ${maxLocalPlayers}`);
  if (invitePage !== undefined && !URL.canParse(invitePage))
    throw new TypeError(`invitePage must be a whole address, with https://, not "${invitePage}"`);
}

/**
 * Wraps a session for screens. `createOnline` does it for you; call it for a session made some other way.
 * `localPlayers` gives the local player of each of `session.mine`: 0, 1, 2 and so on by default.
 * @example const room = createRoom((await hostByInvitation(options)).session);
 */
export function createRoom<E = Untyped, S = Untyped, P = Untyped>(
  typedSession: Session<E, S, P>,
  options: RoomOptions<E, S, P> & { localPlayers?: readonly number[] } = {},
): Room<E, S, P> {
  checkRoomOptions(options);
  const session = typedSession as Session;
  const rounds = makeRounds(session, options);
  const names = makePlayerNames();
  const seats = makeLocalSeats(session, options.localPlayers ?? []);
  // A cell, so that `room.finish(); room.round()` sees the change at once.
  const [revision, setRevision] = createCell({});
  const tracked = <T>(value: T): T => (revision(), value);

  const asRoomPlayer = (player: Player): RoomPlayer => ({
    ...player,
    name: names.of(player),
    isMe: player.id === session.me.id,
    localPlayer: seats.localPlayerOf(player.id),
    ready: rounds.isReady(player),
  });

  function createRoster(read: () => readonly Player[]): readonly RoomPlayer[] {
    // The state may change sixty times a second, and the roster is not rebuilt for that.
    const entries = createMemo(() => tracked(read()));
    const round = createMemo(() => tracked(rounds.round));
    return createProjection(() => (round(), entries().map(asRoomPlayer)), [] as RoomPlayer[], { key: "id" });
  }

  // These last as long as the session does, whichever screen was open when it began.
  const [players, spectators] = runWithOwner(null, () =>
    createRoot(() => [createRoster(() => session.players), createRoster(() => session.spectators)] as const),
  );
  const among = (some: readonly Player[]): RoomPlayer[] =>
    players.filter((player) => some.some(({ id }) => id === player.id));

  function asHost(method: string): typeof rounds {
    if (!session.isHost) throw new Error(`Only the host can call room.${method}()`);
    return rounds;
  }

  const { setReady, setLoaded, startKickVote, castVote, watchVoteEnd } = rounds;
  const room: Room = {
    ...{ session, setReady, setLoaded, startKickVote, castVote, watchVoteEnd },
    start: (own) => asHost("start").start(own),
    finish: () => asHost("finish").finish(),
    startVote: (own) => asHost("startVote").startVote(own),
    state: createStateStore(session),
    chat: createChat({
      session,
      nameOf: names.of,
      commands: (options as RoomOptions).commands ?? [],
      context: () => room,
    }),
    maxLocalPlayers: options.maxLocalPlayers ?? 1,
    allowSpectators: options.allowSpectators ?? false,
    lobby: () => tracked(session.lobby),
    inviteLink: () => inviteLink(room.lobby().code, options.invitePage),
    players: () => players,
    spectators: () => spectators,
    me: () => [...players, ...spectators].find((player) => player.isMe) ?? asRoomPlayer(session.me),
    mine: () => players.filter((player) => player.localPlayer !== undefined),
    playerOf: (localPlayer) => players.find((player) => player.localPlayer === localPlayer),
    privateState: () => tracked(session.privateState),
    isHost: () => tracked(session.isHost),
    isSpectator: () => tracked(session.spectators.some(({ id }) => id === session.me.id)),
    status: () => tracked(session.status),
    ended: () => tracked(session.ended),
    allReady: () => players.every((player) => player.isHost || (player.ready && player.connected)),
    round: () => tracked(rounds.round),
    starters: () => among(tracked(rounds.starters)),
    loading: () => among(tracked(rounds.loading)),
    loadDeadline: () => tracked(rounds.loadDeadline),
    startsAt: () => tracked(rounds.startsAt),
    vote: () => tracked(rounds.vote),
    canStartKickVote: (playerId) => tracked(rounds.canStartKickVote(playerId)),
    loginRequests: createLoginRequests(session),
    addLocalPlayer: seats.add,
    removeLocalPlayer: seats.remove,
    takeSeat: async () => void (await session.takeSeat()),
    spectate: () => session.mine.toReversed().forEach(({ id }) => session.removePlayer(id)),
    leave: () => session.leave(),
  };

  function forgetName({ id }: Player): void {
    // A player who becomes a spectator, or the reverse, keeps their name.
    if (![...session.players, ...session.spectators].some((other) => other.id === id)) names.forget(id);
  }

  session.watch("change", () => setRevision({}));
  session.watch("closed", () => setRevision({}));
  session.watch("left", forgetName);
  session.watch("spectator-left", forgetName);
  return room as Room<E, S, P>;
}
