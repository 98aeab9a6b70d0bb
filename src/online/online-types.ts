import type { Directory, DirectoryOptions, GameOptions, QuickPlayOptions } from "../../net/lobby/index.ts";
import type { HostingOptions, JoiningOptions, Schemas, Session, Untyped } from "../../net/session/index.ts";
import type { Language } from "../i18n/language.ts";
import type { KeyValueStorage } from "../storage/stored.ts";
import type { DirectoryConnection } from "./directory-connection.ts";
import type { OwnName } from "./own-name.ts";
import type { Room, RoomOptions } from "./room-types.ts";

/** What `createOnline` takes: the options of the directory and of each room, and these. */
export interface OnlineOptions<E = Untyped, S = Untyped, P = Untyped>
  extends Omit<DirectoryOptions, "playerName">, RoomOptions<E, S, P> {
  /**
   * How lobbies are found: `connectDirectory` by default, `connectTabs`, or any function that gives a directory.
   * @example connect: (options) => connectNostr({ ...options, relays })
   */
  connect?: (options: DirectoryOptions) => Promise<Directory>;
  /** What every lobby that this player hosts starts with, such as `state` and `maxPlayers`. */
  hosting?: Partial<HostingOptions<S, P>>;
  /** What every join sends, such as `playerData` and `credentials`. */
  joining?: JoiningOptions<P>;
  /** Checks events, requests and player data on arrival, whether this player hosts or joins. */
  schemas?: Schemas<E, P>;
  /** Where the player's name is kept; `localStorage` by default. */
  storage?: KeyValueStorage;
  /** Where the lobby to return to after a reload is kept; `sessionStorage` by default. */
  tabStorage?: KeyValueStorage;
  /** For the name of a player who has given none. Needed only above `<Paddock>`, whose language is the default. */
  language?: () => Language;
}

/** Who enters a lobby from this machine. */
export interface GroupOptions {
  /** The numbers of the local players, as in `usePlayers()`; `[0]` by default. All get a seat, or none does. */
  localPlayers?: readonly number[];
}

/** What `online.enter` gives its function: the options of `createOnline`, and a signal that cancels. */
export type EnterOptions<S = Untyped, P = Untyped> = GameOptions &
  Partial<HostingOptions<S, P>> &
  JoiningOptions<P>;

/**
 * A game's way online. Every read is reactive. A machine is in one room at a time: each way in leaves the last
 * room, and rejects with a `LobbyError` if it is refused.
 */
export interface Online<E = Untyped, S = Untyped, P = Untyped> extends DirectoryConnection, OwnName {
  /** The largest lobby that a player may create: `hosting.maxPlayers`, or 8. */
  readonly maxPlayers: number;
  /** The option `maxLocalPlayers`. */
  readonly maxLocalPlayers: number;
  /** The option `allowSpectators`. */
  readonly allowSpectators: boolean;
  /** The code of the invite link that the page was opened with, until it is taken. */
  invitation(): string | undefined;
  /** Gives that code and clears it from the page's address. */
  takeInvitation(): string | undefined;
  /** The room that this machine is in. */
  room(): Room<E, S, P> | undefined;
  /** Opens a lobby. */
  host(options: HostingOptions<S, P> & GroupOptions): Promise<Room<E, S, P>>;
  /** Joins a lobby from a list. */
  join(lobbyId: string, options?: JoiningOptions<P> & GroupOptions): Promise<Room<E, S, P>>;
  /** Joins a lobby by its code or its invite link. */
  joinByCode(code: string, options?: JoiningOptions<P> & GroupOptions): Promise<Room<E, S, P>>;
  /** Joins the fullest open lobby that has room for the whole group, or hosts one. */
  quickPlay(options?: QuickPlayOptions<S, P> & GroupOptions): Promise<Room<E, S, P>>;
  /** Whether this tab was in a lobby before it was reloaded, and has not yet tried to return. */
  canResume(): boolean;
  /** Returns to that lobby, and to the same seats. */
  resume(options?: JoiningOptions<P>): Promise<Room<E, S, P>>;
  /**
   * Enters a lobby that no directory lists. `open` gets the player's name and the game's defaults.
   * @example online.enter(async (options) => (await hostByInvitation({ ...options, name: "Cup" })).session)
   */
  enter(
    open: (options: EnterOptions<S, P>) => Promise<Session<E, S, P>>,
    options?: JoiningOptions<P> & GroupOptions,
  ): Promise<Room<E, S, P>>;
}
