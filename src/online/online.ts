import { getOwner, onCleanup } from "solid-js";
import { connectDirectory } from "../../net/lobby/index.ts";
import { LobbyError, type JoiningOptions, type Session, type Untyped } from "../../net/session/index.ts";
import { realClock } from "../../net/transport/real-clock.ts";
import { english } from "../i18n/language.ts";
import { makeTranslate, useLanguage } from "../i18n/translate.ts";
import { createCell } from "../reactive/cell.ts";
import { createDirectoryConnection } from "./directory-connection.ts";
import { createInvitation } from "./invitation.ts";
import { createLastLobby } from "./last-lobby.ts";
import { companionName } from "./local-seats.ts";
import type { GroupOptions, Online, OnlineOptions } from "./online-types.ts";
import { createOwnName } from "./own-name.ts";
import { checkRoomOptions, createRoom, type Room } from "./room.ts";
import { onThisMachine } from "./simulated-machine.ts";

export type { OnlineStatus } from "./directory-connection.ts";
export type { EnterOptions, GroupOptions, Online, OnlineOptions } from "./online-types.ts";

/** After a host's reload, the lobby has no host until an heir has taken over its listing. */
const RESUME_TRIES = 15;
const RESUME_PAUSE = 700;

/**
 * Call it in a component that stays: it leaves its room and disconnects when that component goes.
 * @example const online = createOnline({ game: "karts", version: "1" });
 */
export function createOnline<E = Untyped, S = Untyped, P = Untyped>(
  options: OnlineOptions<E, S, P>,
): Online<E, S, P> {
  return onThisMachine("online", options, makeOnline<E, S, P>);
}

function makeOnline<E, S, P>(options: OnlineOptions<E, S, P>): Online<E, S, P> {
  checkRoomOptions(options);
  const { connect: open = connectDirectory, hosting, schemas, storage, language, ...rest } = options;
  const { joining: ownJoining, commands, tabStorage, ...directoryOptions } = rest;
  // A guest may become the host, and must then admit others as the game's hosts do.
  const { authentication, authenticationTimeout } = hosting ?? {};
  const joining = { authentication, authenticationTimeout, ...ownJoining };
  // A cell, since a second way in may be tried before a flush.
  const [room, setRoom] = createCell<Room<E, S, P> | undefined>(undefined);
  // Closing a directory would end the room that came from it.
  const connection = createDirectoryConnection(
    () => open(directoryOptions),
    () => room() !== undefined,
  );
  const { connect } = connection;
  const t = makeTranslate(language ?? (getOwner() ? useLanguage() : () => english));
  const name = createOwnName(options.game, t, storage);
  const [invitation, takeInvitation] = createInvitation();
  const lastLobby = createLastLobby(options);
  // A cell, since two screens may both be about to resume.
  const [canResume, setCanResume] = createCell(lastLobby.code !== undefined && !invitation());
  let entering: AbortController | undefined;

  async function enter<Options extends JoiningOptions<P>>(
    given: Options & GroupOptions,
    ask: (options: Options) => Promise<Session<E, S, P>>,
  ): Promise<Room<E, S, P>> {
    setCanResume(false);
    entering?.abort();
    entering = new AbortController();
    const signal = AbortSignal.any([entering.signal, ...(given.signal ? [given.signal] : [])]);
    await room()?.leave();
    signal.throwIfAborted();
    const { localPlayers = [0], playerName = name.playerName() } = given;
    const others = given.spectator ? [] : localPlayers.slice(1);
    const companions = others.map((localPlayer) => ({ name: companionName(playerName, localPlayer) }));
    const session = await ask({ schemas, companions, ...given, playerName, signal });
    if (signal.aborted) void session.leave();
    signal.throwIfAborted();
    const entered = createRoom(session, { ...options, localPlayers });
    session.watch("closed", () => room() === entered && setRoom(undefined));
    lastLobby.follow(session as Session);
    setRoom(entered);
    return entered;
  }

  async function rejoin(all: JoiningOptions<P>, triesLeft = RESUME_TRIES): Promise<Session<E, S, P>> {
    if (!lastLobby.code) throw new LobbyError("unknown-lobby");
    try {
      return await (await connect()).joinByCode(lastLobby.code, all);
    } catch (error) {
      const isHostless = error instanceof LobbyError && error.reason === "no-host";
      if (!isHostless || triesLeft === 0) {
        lastLobby.forget();
        throw error;
      }
      await new Promise<void>((resolve) => (options.clock ?? realClock).after(RESUME_PAUSE, resolve));
      return rejoin(all, triesLeft - 1);
    }
  }

  onCleanup(() => {
    entering?.abort();
    void room()?.leave();
  });

  return {
    ...connection,
    ...name,
    maxPlayers: hosting?.maxPlayers ?? 8,
    maxLocalPlayers: options.maxLocalPlayers ?? 1,
    allowSpectators: options.allowSpectators ?? false,
    invitation,
    takeInvitation,
    room,
    canResume,
    host: (own) => enter({ ...hosting, ...own }, async (all) => (await connect()).host(all)),
    join: (id, own) => enter({ ...joining, ...own }, async (all) => (await connect()).join(id, all)),
    joinByCode: (code, own) =>
      enter({ ...joining, ...own }, async (all) => (await connect()).joinByCode(code, all)),
    quickPlay: (own) =>
      enter({ ...hosting, ...joining, ...own }, async (all) => (await connect()).quickPlay(all)),
    resume: (own) => enter({ ...joining, ...own, resume: true }, rejoin),
    enter: (ask, own) => enter({ ...directoryOptions, ...hosting, ...joining, ...own }, ask),
  };
}
