import type { Directory, DirectoryOptions } from "../../../net/lobby/index.ts";
import type { Players } from "../../engine/players.ts";
import type { Device } from "../../input/device.ts";
import type { OnlineStatus } from "../online.ts";
import type { PhoneLayout } from "./layout.ts";

/** One phone, as the big screen sees it. Every read is reactive. */
export interface Phone {
  /** What `players.list()` shows for it. */
  readonly device: Device;
  /** Who it acts for: like any pad, the first player until it joins. */
  player(): number;
  /** False while it is locked or out of reach. It then holds nothing, and keeps its seat. */
  connected(): boolean;
  /** Sends it away, and frees its seat. */
  remove(): void;
}

/** How phones and the big screen find each other. Give both ends the same. */
export interface PhoneConnectionOptions extends Omit<DirectoryOptions, "playerName"> {
  /** The directory that introduces them: `connectDirectory` by default, or any other. */
  connect?: (options: DirectoryOptions) => Promise<Directory>;
}

/** The options of `createPhones`. Its functions may read signals. */
export interface PhonesOptions extends PhoneConnectionOptions {
  /** The page that phones open, which shows `<PhoneController>`. This page by default. */
  page?: string | URL;
  /** How many phones there may be: 8 by default, and at most 16. */
  max?: number;
  /** Gives each phone a player of its own at once, instead of when it presses `select` on a joining screen. */
  autoJoin?: boolean;
  /** What a phone shows. A whole gamepad by default. */
  layout?: (phone: Phone) => PhoneLayout | undefined;
  /** The name that a player's phone shows; "Player 2" and so on by default. */
  playerName?: (player: number) => string | undefined;
  /** The CSS colour that a player's phone shows. By default the colour of their focus. */
  playerColor?: (player: number) => string | undefined;
  /** Hears what a screen of your own sends with `controller.send`. Check it as you would any player's input. */
  onMessage?: (message: unknown, phone: Phone) => void;
}

/** The phones of one big screen. Every read is reactive. */
export interface Phones {
  /** "idle" until it is opened. */
  status(): OnlineStatus;
  /**
   * Lets phones connect, as devices of the Paddock that `players` is from. `<PhoneInvite>` calls it.
   * Rejects with a `LobbyError` if the directory cannot be reached.
   */
  open(players: Players): Promise<void>;
  /** The secret in `link`, while it is open. */
  code(): string | undefined;
  /** What a phone opens, while it is open. Whoever has it can work the game. */
  link(): string | undefined;
  /** The phones, oldest first, with those that are locked. */
  list(): readonly Phone[];
  /** Sends all phones away. Opening again gives a new link. */
  close(): void;
}
