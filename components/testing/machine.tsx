import { render, type JSX } from "@solidjs/web";
import { flush, getOwner, onCleanup, runWithOwner, untrack, type Owner } from "solid-js";
import { makePlayers } from "../../src/engine/players.ts";
import { createOnline, type Online } from "../../src/online/online.ts";
import { createPhones, type Phones } from "../../src/online/phone/index.ts";
import type { Room } from "../../src/online/room.ts";
import { SimulatedMachineContext, type SimulatedMachine } from "../../src/online/simulated-machine.ts";
import { createCell } from "../../src/reactive/cell.ts";
import { findEngine } from "../../src/testing/find-engine.ts";
import { connectGamepad, type VirtualGamepad } from "../../src/testing/index.ts";
import {
  Page,
  type Directory,
  type GameOptions,
  type Session,
  type World,
} from "../../src/testing/lobby/index.ts";
import { MachinePage } from "./machine-page.tsx";
import { makeContainer, memoryStorage, type MemoryStorage } from "./machine-parts.ts";
import { openPhone, type SimulatedPhone } from "./phone.tsx";
import type { TestLobbyOptions, TestMachine, TestPhone } from "./types.ts";

export const WAIT_LIMIT = 60_000;

/** What a machine needs of the lobby that it is in. */
export interface Surroundings {
  readonly world: World;
  readonly options: TestLobbyOptions;
  /** Whether machines enter the lobby by themselves. */
  readonly isSeating: boolean;
  seat(machine: Machine): Promise<void>;
}

/** A page that is running, and what the game has made on it. */
interface Running {
  readonly page: Page;
  owner?: Owner | null;
  unmount?: () => void;
  phones?: { made: Phones; game: GameOptions };
}

/** A `TestMachine`. Its members are cells, so that a story can show them and a test read them at once. */
export class Machine implements TestMachine {
  readonly container = makeContainer(1280, 720);
  readonly #lobby: Surroundings;
  readonly #storage = memoryStorage();
  #tabStorage: MemoryStorage = memoryStorage();
  #loads = 0;
  readonly #running = createCell<Running | undefined>(undefined);
  readonly #online = createCell<Online | undefined>(undefined);
  readonly #pads = createCell<readonly VirtualGamepad[]>([]);
  readonly #phones = createCell<readonly SimulatedPhone[]>([]);

  constructor(
    readonly name: string,
    lobby: Surroundings,
  ) {
    this.#lobby = lobby;
  }

  get isAlive(): boolean {
    return this.#running[0]() !== undefined;
  }

  get pads(): readonly VirtualGamepad[] {
    return this.#pads[0]();
  }

  get phones(): readonly TestPhone[] {
    return this.#phones[0]();
  }

  get online(): Online {
    const { owner } = this.#alive();
    return this.#online[0]() ?? runWithOwner(owner!, () => createOnline(this.#game()));
  }

  /** Undefined outside a lobby. Unlike `online.room()`, it makes no `Online` where the game has none. */
  get currentRoom(): Room | undefined {
    return this.#online[0]()?.room();
  }

  get currentSession(): Session | undefined {
    return this.currentRoom?.session ?? this.#running[0]()?.page.session;
  }

  get room(): Room {
    return this.currentRoom ?? this.#fail("is in no lobby");
  }

  get session(): Session {
    return this.currentSession ?? this.#fail("has no session");
  }

  connect(options: Partial<GameOptions> = {}): Promise<Directory> {
    return this.#alive().page.connect({ ...this.#game(), playerName: this.name, ...options });
  }

  addPad(): VirtualGamepad {
    this.#alive();
    const pad = connectGamepad(this.container);
    this.#pads[1]([...this.pads, pad]);
    return pad;
  }

  async addPhone(): Promise<TestPhone> {
    const running = this.#alive();
    const { world, options } = this.#lobby;
    if (!running.phones) {
      const { game, version } = this.#game();
      runWithOwner(running.owner!, () => createPhones({ game, version }));
    }
    const { made, game } = running.phones!;
    const players = makePlayers(findEngine(this.container, "addPhone()"), "menu");
    await world.settle(made.open(players), WAIT_LIMIT);
    const count = made.list().length;
    const name = `${this.name}'s phone ${this.phones.length + 1}`;
    const phone = openPhone(world, name, { ...game, code: made.code()! }, options.paddock);
    this.#phones[1]([...this.#phones[0](), phone]);
    if (!(await world.wait(WAIT_LIMIT, () => made.list().length > count)))
      this.#fail("was not reached by its phone");
    flush();
    return phone;
  }

  async reload(): Promise<void> {
    this.#stop((page) => page.unload());
    await this.start();
  }

  kill(): void {
    this.#stop((page) => page.kill());
  }

  async start(): Promise<void> {
    const { world, options, isSeating } = this.#lobby;
    const running: Running = { page: new Page(world, this.name, ++this.#loads) };
    const simulated: SimulatedMachine = {
      options: { ...running.page.options, storage: this.#storage, tabStorage: this.#tabStorage },
      adopt: (kind, made, game) => {
        if (kind === "online") this.#adoptOnline(made as Online);
        else running.phones = { made: made as Phones, game: game as GameOptions };
      },
    };
    const [isJoining, setJoining] = createCell(isSeating);
    const seat = () => {
      setJoining(true);
      return this.#lobby.seat(this).finally(() => setJoining(false));
    };
    const Root = (): JSX.Element => {
      running.owner = getOwner();
      const online = untrack(() => (options.app ? undefined : this.online));
      return (
        <MachinePage
          options={options}
          storage={this.#storage}
          online={online}
          seat={seat}
          isJoining={isJoining()}
        />
      );
    };
    const view = () => (
      <SimulatedMachineContext value={simulated}>
        <Root />
      </SimulatedMachineContext>
    );
    this.#running[1](running);
    running.unmount = runWithOwner(null, () => render(view, this.container));
    flush();
    if (isSeating) await seat();
  }

  dispose(): void {
    this.kill();
    for (const phone of this.#phones[0]()) phone.dispose();
    this.container.remove();
  }

  #adoptOnline(online: Online): void {
    if (!online.hasPlayerName()) online.setPlayerName(this.name);
    const previous = this.#online[0]();
    this.#online[1](online);
    onCleanup(() => this.#online[0]() === online && this.#online[1](previous));
  }

  #stop(end: (page: Page) => void): void {
    const running = this.#running[0]();
    if (!running) return;
    // What the page writes while it is being taken down would not have been written in a browser.
    this.#tabStorage = this.#tabStorage.copy();
    // A session made by invitations comes from no directory, so the page has not heard of it.
    if (this.currentRoom) running.page.add(this.currentRoom.session);
    end(running.page);
    running.unmount?.();
    this.#running[1](undefined);
    this.#online[1](undefined);
    this.#pads[1]([]);
  }

  #game(): GameOptions {
    return { game: "game", version: "1", ...this.#lobby.options.online };
  }

  #alive(): Running {
    return this.#running[0]() ?? this.#fail("has been killed; reload() starts it again");
  }

  #fail(what: string): never {
    throw new Error(`${this.name} ${what}`);
  }
}
