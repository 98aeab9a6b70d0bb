import { getOwner, onCleanup } from "solid-js";
import {
  connectDirectory,
  type Directory,
  type DirectoryOptions,
  type GameOptions,
  type QuickPlayOptions,
} from "../../net/lobby/index.ts";
import type { HostingOptions, JoiningOptions, Session, Untyped } from "../../net/session/index.ts";
import { english, type Language } from "../i18n/language.ts";
import { makeTranslate, useLanguage } from "../i18n/translate.ts";
import { createCell } from "../reactive/cell.ts";
import type { KeyValueStorage } from "../storage/stored.ts";
import { verifyCommands } from "./chat-commands.ts";
import { createInvitation } from "./invitation.ts";
import { createOwnName } from "./own-name.ts";
import { createRoom, type Room, type RoomOptions } from "./room.ts";

/** `idle` until something needs the server. While `reconnecting`, the connection is retried by itself. */
export type OnlineStatus = "idle" | "connecting" | "online" | "reconnecting" | "unreachable";

export interface OnlineOptions<E = Untyped, S = Untyped, P = Untyped>
  extends Omit<DirectoryOptions, "playerName">, RoomOptions<E, S, P> {
  /** How lobbies are found: `connectDirectory` by default, or `connectTabs` for no server. */
  connect?: (options: DirectoryOptions) => Promise<Directory>;
  /** What every lobby that this player hosts starts with, such as `state` and `maxPlayers`. */
  hosting?: Partial<HostingOptions<S, P>>;
  /** What every join sends, such as `playerData` and `credentials`. */
  joining?: JoiningOptions<P>;
  /** Where the player's name is kept; `localStorage` by default. */
  storage?: KeyValueStorage;
  /** For the name of a player who has given none. Needed only above `<Paddock>`, whose language is the default. */
  language?: () => Language;
}

/** What `online.enter` gives its function: the options of `createOnline`, and a signal that cancels. */
export type EnterOptions<S = Untyped, P = Untyped> = GameOptions &
  Partial<HostingOptions<S, P>> &
  JoiningOptions<P>;

/** A game's way online. Every read is reactive. A player is in one room at a time. */
export interface Online<E = Untyped, S = Untyped, P = Untyped> {
  /** The largest lobby that a player may create: `hosting.maxPlayers`, or 8. */
  readonly maxPlayers: number;
  status(): OnlineStatus;
  directory(): Directory | undefined;
  /** Connects if need be, or tries again at once. The methods below call it themselves. */
  connect(): Promise<Directory>;
  /** The name that the player gave, which is stored, or one such as "Player 482" until they do. */
  playerName(): string;
  hasPlayerName(): boolean;
  setPlayerName(name: string): void;
  /** The code of the invite link that the page was opened with, until it is taken. */
  invitation(): string | undefined;
  takeInvitation(): string | undefined;
  room(): Room<E, S, P> | undefined;
  host(options: HostingOptions<S, P>): Promise<Room<E, S, P>>;
  join(lobbyId: string, options?: JoiningOptions<P>): Promise<Room<E, S, P>>;
  joinByCode(code: string, options?: JoiningOptions<P>): Promise<Room<E, S, P>>;
  quickPlay(options?: QuickPlayOptions<S, P>): Promise<Room<E, S, P>>;
  /**
   * Enters a lobby that no directory lists. `open` gets the player's name and the game's defaults.
   * @example online.enter(async (options) => (await hostByInvitation({ ...options, name: "Cup" })).session)
   */
  enter(
    open: (options: EnterOptions<S, P>) => Promise<Session<E, S, P>>,
    options?: JoiningOptions<P>,
  ): Promise<Room<E, S, P>>;
}

/**
 * Call it in a component: it leaves its room and disconnects when that component goes.
 * @example const online = createOnline({ game: "karts", version: "1" });
 */
export function createOnline<E = Untyped, S = Untyped, P = Untyped>(
  options: OnlineOptions<E, S, P>,
): Online<E, S, P> {
  const {
    connect: open = connectDirectory,
    hosting,
    joining,
    storage,
    commands,
    invitePage,
    language,
    ...directoryOptions
  } = options;
  // A faulty grammar should show when the game starts, not when someone first joins.
  verifyCommands(commands ?? []);
  const [status, setStatus] = createCell<OnlineStatus>("idle");
  const [directory, setDirectory] = createCell<Directory | undefined>(undefined);
  const [room, setRoom] = createCell<Room<E, S, P> | undefined>(undefined);
  const t = makeTranslate(language ?? (getOwner() ? useLanguage() : () => english));
  const name = createOwnName(options.game, t, storage);
  const [invitation, takeInvitation] = createInvitation();
  let connecting: Promise<Directory> | undefined;
  let entering: AbortController | undefined;
  let isDisposed = false;

  function disconnect(): void {
    const old = directory();
    setDirectory(undefined);
    void old?.close();
  }

  async function reconnect(): Promise<Directory> {
    disconnect();
    setStatus("connecting");
    try {
      const fresh = await open(directoryOptions);
      setDirectory(fresh);
      if (isDisposed)
        throw new DOMException("The component that called createOnline() is gone", "AbortError");
      setStatus("online");
      fresh.watchStatus(
        (next) => directory() === fresh && setStatus(next === "closed" ? "unreachable" : next),
      );
      return fresh;
    } catch (error) {
      disconnect();
      setStatus("unreachable");
      throw error;
    }
  }

  function connect(): Promise<Directory> {
    const known = directory();
    // Closing a directory would end the room that came from it.
    if (known && (known.status === "online" || room())) return Promise.resolve(known);
    return (connecting ??= reconnect().finally(() => (connecting = undefined)));
  }

  async function enter<Options extends { signal?: AbortSignal }>(
    given: Options,
    ask: (options: Options) => Promise<Session<E, S, P>>,
  ): Promise<Room<E, S, P>> {
    entering?.abort();
    entering = new AbortController();
    const signal = AbortSignal.any([entering.signal, ...(given.signal ? [given.signal] : [])]);
    await room()?.leave();
    signal.throwIfAborted();
    const session = await ask({ playerName: name.playerName(), ...given, signal });
    if (signal.aborted) void session.leave();
    signal.throwIfAborted();
    const entered = createRoom(session, { commands, invitePage });
    session.watch("closed", () => room() === entered && setRoom(undefined));
    setRoom(entered);
    return entered;
  }

  onCleanup(() => {
    isDisposed = true;
    entering?.abort();
    disconnect();
  });

  return {
    maxPlayers: hosting?.maxPlayers ?? 8,
    status,
    directory,
    connect,
    ...name,
    invitation,
    takeInvitation,
    room,
    host: (own) => enter({ ...hosting, ...own }, async (all) => (await connect()).host(all)),
    join: (id, own) => enter({ ...joining, ...own }, async (all) => (await connect()).join(id, all)),
    joinByCode: (code, own) =>
      enter({ ...joining, ...own }, async (all) => (await connect()).joinByCode(code, all)),
    quickPlay: (own) =>
      enter({ ...hosting, ...joining, ...own }, async (all) => (await connect()).quickPlay(all)),
    enter: (open, own) => enter({ ...directoryOptions, ...hosting, ...joining, ...own }, open),
  };
}
