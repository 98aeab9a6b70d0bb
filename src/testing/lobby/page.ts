import { CONNECTOR } from "../../../net/lobby/connector.ts";
import type { Directory, GameOptions } from "../../../net/lobby/index.ts";
import type { RawSocket } from "../../../net/lobby/server/directory-socket.ts";
import { openDirectory } from "../../../net/lobby/server/open-directory.ts";
import { quickRedial } from "../../../net/lobby/server/redial.ts";
import type { Session } from "../../../net/session/index.ts";
import { inspect } from "../../../net/session/inspect.ts";
import { seededRandom } from "../../../net/transport/seeded-random.ts";
import { simulatedWebRtc } from "../../../net/transport/simulated-webrtc.ts";
import { serverSocket } from "./server-socket.ts";
import { stoppableClock } from "./stoppable-clock.ts";
import { addressOf, type World } from "./world.ts";

/** One load of a page on a simulated machine, from its start until it is reloaded or killed. */
export class Page {
  /** What takes the place of a game's own options. */
  readonly options;
  readonly #world: World;
  readonly #address: string;
  readonly #stopClock: () => void;
  readonly #sockets = new Set<RawSocket>();
  readonly #sessions = new Set<Session>();

  constructor(world: World, machine: string, load: number) {
    const [clock, stopClock] = stoppableClock(world.clock);
    this.#world = world;
    this.#address = addressOf(machine, load);
    this.#stopClock = stopClock;
    this.options = {
      clock,
      device: machine,
      random: seededRandom(Math.floor(world.random() * 2 ** 31)),
      // Keys are made and checked by the browser in real time, which no seed could repeat.
      identity: false as const,
      connect: (game: GameOptions): Promise<Directory> => this.connect(game),
      [CONNECTOR]: simulatedWebRtc(world.network, this.#address),
    };
  }

  /** The newest session that was made on this page. */
  get session(): Session | undefined {
    return [...this.#sessions].at(-1);
  }

  add(session: Session): void {
    this.#sessions.add(session);
  }

  async connect(game: GameOptions): Promise<Directory> {
    const { clock, random } = this.options;
    const dial: Parameters<typeof openDirectory>[1] = (events) => {
      const socket = serverSocket(this.#world, this.#address, events);
      this.#sockets.add(socket);
      return socket;
    };
    // A game's phones have a lobby of their own, and may name their own device.
    const options = { ...game, ...this.options, device: game.device ?? this.options.device };
    const directory = await openDirectory(options, dial, { schedule: quickRedial(clock, random) });
    for (const method of ["host", "join", "joinByCode", "quickPlay"] as const) {
      const enter = directory[method] as (...args: unknown[]) => Promise<Session>;
      directory[method] = async (...args: unknown[]) => {
        const session = await enter(...args);
        this.add(session);
        return session as never;
      };
    }
    return directory;
  }

  /** As a browser ends a page: its sessions say their last word, and its sockets close. */
  unload(): void {
    for (const session of this.#sessions) inspect(session).unload();
    for (const socket of this.#sockets) socket.close();
    this.#stopClock();
    // What was sent has left. Nothing after it does.
    const { clock, network } = this.#world;
    clock.after((network.conditions.delay ?? 0) + 1, () => network.cut(this.#address));
  }

  /** As a power cut ends a page. */
  kill(): void {
    this.#world.network.cut(this.#address);
    for (const session of this.#sessions) inspect(session).kill();
    this.#stopClock();
  }
}
