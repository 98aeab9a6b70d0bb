import type { Component } from "solid-js";
import type { Untyped } from "../../src/online/net-types.ts";
import type { Online, OnlineOptions } from "../../src/online/online.ts";
import type { Room } from "../../src/online/room.ts";
import type { VirtualGamepad } from "../../src/testing/index.ts";
import type {
  Clock,
  Directory,
  GameOptions,
  LinkConditions,
  Session,
} from "../../src/testing/lobby/index.ts";
import type { PaddockProps } from "../shell/paddock.tsx";

/**
 * What each machine of a simulated lobby shows, and the network between them. Give one of `room`, `start`
 * and `app`. Without any, the machines are seated and show nothing of the game.
 */
export interface TestLobbyOptions<E = Untyped, S = Untyped, P = Untyped> extends LinkConditions {
  /** How many machines there are at first: from 0 to 8, and 2 by default. */
  machines?: number;
  /** A screen for players who are in a lobby. The first machine hosts one, and every other joins it. */
  room?: Component<{ room: Room<E, S, P> }>;
  /** Each machine's first screen, such as the game's main menu. Nobody is seated. */
  start?: Component<{ online: Online<E, S, P> }>;
  /** A whole page, with its own `<Paddock>`. Nobody is seated. */
  app?: Component;
  /** Options for the `createOnline` behind `room` and `start`, such as `hosting` and `schemas`. */
  online?: Partial<OnlineOptions<E, S, P>>;
  /** Props for each machine's `<Paddock>`, such as `skin` and `language`. */
  paddock?: Omit<PaddockProps, "start" | "children">;
  /** Decides every loss and delay. 1 by default. */
  seed?: number;
}

/** A phone that is one machine's controller. */
export interface TestPhone {
  /** Such as "Ace's phone 1". */
  readonly name: string;
  /** Holds the controller page. */
  readonly container: HTMLElement;
}

/** One simulated computer, with its own page, storage and place on the network. */
export interface TestMachine<E = Untyped, S = Untyped, P = Untyped> {
  /** Also its first player's name: Ace, Bolt, Cleo, Dash, Echo, Finn, Gale or Hex. */
  readonly name: string;
  /** Holds its page, at 1280×720. Query it with Testing Library's `within`. */
  readonly container: HTMLElement;
  /** What the game's own `createOnline` returned here, or else one that the lobby made. */
  readonly online: Online<E, S, P>;
  /** The room that it is in. Reading it throws while there is none; `online.room()` does not. */
  readonly room: Room<E, S, P>;
  /** The session that it entered last, closed or not. Reading it throws while there has been none. */
  readonly session: Session<E, S, P>;
  /** False from `kill()` until `reload()`. */
  readonly isAlive: boolean;
  /** Its virtual gamepads. A reload unplugs them. */
  readonly pads: readonly VirtualGamepad[];
  /** Its phones. */
  readonly phones: readonly TestPhone[];
  /** A directory on the simulated network, for a game that uses `solid-paddock/net` by itself. */
  connect(options?: Partial<GameOptions>): Promise<Directory>;
  /** Plugs in a gamepad that only this machine sees. */
  addPad(): VirtualGamepad;
  /** Opens the controller page on a new phone, and resolves once it is this machine's device. */
  addPhone(): Promise<TestPhone>;
  /** Loads the page again, with what it has stored. With `room`, it resolves once the machine is seated again. */
  reload(): Promise<void>;
  /** Stops the machine without a word to the others, as a power cut would. */
  kill(): void;
}

/** One end of a link. */
export type LinkEnd = { readonly name: string } | "server";

/** Machines, a network and a lobby server, all in this page. Times are in milliseconds. */
export interface TestLobby<E = Untyped, S = Untyped, P = Untyped> {
  /** In the order in which they were added. */
  readonly machines: readonly TestMachine<E, S, P>[];
  /** The living machine that hosts, if any does. */
  readonly host: TestMachine<E, S, P> | undefined;
  /** The time that the machines run on. */
  readonly clock: Clock;
  /** Starts another machine. With `room`, it resolves once that machine is seated. */
  addMachine(): Promise<TestMachine<E, S, P>>;
  /** Puts every living machine that is in no lobby into the host's, opening one first if need be. */
  seat(): Promise<void>;
  /** Kills the machine that hosts, and returns it. */
  killHost(): TestMachine<E, S, P>;
  /** Changes the given conditions on every link. At first there is a delay of 10 and nothing else. */
  setConditions(conditions: LinkConditions): void;
  /** Drops all that passes between `a` and `b`, or without `b` between `a` and everything. */
  cut(a: LinkEnd, b?: LinkEnd): void;
  /** Undoes the `cut` with the same arguments. */
  restore(a: LinkEnd, b?: LinkEnd): void;
  /** Lets time pass. In a test, nothing happens on the network but while one of the lobby's calls is awaited. */
  pass(time: number): Promise<void>;
  /**
   * Lets time pass until `check` neither throws nor returns `false`, `null` or `undefined`, and gives its
   * result. Fails after `limit`, which is 60,000 by default.
   */
  until<Value>(check: () => Value, limit?: number): Promise<NonNullable<Value>>;
  /** Lets time pass until `promise` settles, and gives its result. Fails after `limit`, as `until` does. */
  settle<Value>(promise: Promise<Value>, limit?: number): Promise<Value>;
  /** Removes every machine, with its elements and timers. */
  dispose(): void;
}
