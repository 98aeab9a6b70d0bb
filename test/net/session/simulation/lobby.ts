import { listingOf } from "../../../../net/session/core/lobby.ts";
import { inspect } from "../../../../net/session/inspect.ts";
import { CONNECT_TIMEOUT } from "../../../../net/session/limits.ts";
import { machineSettings } from "../../../../net/session/runner/settings.ts";
import { newLobby, seatsWanted, startHosting, startJoining } from "../../../../net/session/start.ts";
import type { HostingOptions, JoiningOptions, Session } from "../../../../net/session/types.ts";
import { SimulatedConnection } from "./connection.ts";
import { Server, Socket } from "./directory.ts";
import { Entrant } from "./entrant.ts";
import { Network, Page } from "./network.ts";

export const SEED = "the seed of the simulated lobby";

/** Real sessions and the real directory service, joined by simulated connections. */
export class SimulatedLobby {
  readonly network: Network;
  readonly server: Server;
  /** All who ever had a seat. */
  readonly entrants: Entrant[] = [];
  readonly pages: Page[] = [];
  readonly faults: string[] = [];
  readonly story: string[] = [];
  /** The share of pages that have no WebRTC. */
  relayedShare = 0;
  readonly #connections = new Map<string, SimulatedConnection>();
  #code = "";

  constructor(seed: number) {
    this.network = new Network(seed);
    this.server = new Server(this.network);
  }

  get playing(): Entrant[] {
    return this.entrants.filter((entrant) => entrant.isPlaying);
  }

  log(line: string): void {
    this.story.push(`${(this.network.clock.now() / 1000).toFixed(3).padStart(8)} ${line}`);
  }

  connectionBetween(a: Entrant, b: Entrant): SimulatedConnection | undefined {
    return this.#connections.get(`${a.page.address} ${b.page.address}`);
  }

  async host(options: HostingOptions): Promise<void> {
    const { page, socket, settings, device } = this.#open(options);
    const lobby = { ...newLobby(settings, options), seed: SEED };
    const result = await socket.request({
      type: "host",
      secret: socket.secret,
      ...listingOf(lobby),
      members: [],
    });
    page.address = socket.address = result.address;
    this.#code = result.code;
    this.#enter(
      page,
      socket,
      startHosting(settings, { ...lobby, id: result.id, code: result.code }, result.device),
      device,
    );
  }

  /** The join may fail: the lobby may have no host just now, or the server may be down. */
  async join(options: JoiningOptions = {}, reloaded?: Entrant): Promise<void> {
    const { page, socket, settings, device } = this.#open(options, reloaded);
    try {
      const ticket = await socket.request({
        type: "join",
        secret: socket.secret,
        code: this.#code,
        players: seatsWanted(options),
      });
      page.address = socket.address = ticket.address;
      const onProgress = () => this.network.awaitPromises();
      this.#enter(
        page,
        socket,
        await startJoining(settings, ticket, { ...options, onProgress }, CONNECT_TIMEOUT),
        device,
      );
    } catch (error) {
      this.log(`${page.name} cannot join: ${(error as Error).message}`);
      socket.close();
    }
  }

  kill({ page, session }: Entrant): void {
    this.network.change(() => (page.isDead = true));
    inspect(session).kill();
  }

  #open(options: JoiningOptions, reloaded?: Entrant) {
    const { network } = this;
    const device = reloaded?.device ?? String.fromCharCode(65 + this.pages.length);
    const hasWebRtc = network.random() >= this.relayedShare;
    const page = new Page(
      reloaded ? `${reloaded.page.name}'` : device,
      hasWebRtc,
      network.clock,
      network.below(1e7),
    );
    page.side = reloaded?.page.side ?? this.server.side;
    this.pages.push(page);
    const socket = new Socket(network, this.server, page, device);
    const ends = { network, page, socket, all: this.#connections };
    socket.onSignal = (from, generation, signal) => {
      const connection = this.#connections.get(`${page.address} ${from}`);
      if (connection?.generation === generation) connection.signal(signal);
    };
    const settings = machineSettings(
      socket,
      { clock: page.clock, playerName: device, identity: false },
      options,
    );
    settings.connect = (connection) => new SimulatedConnection(ends, connection);
    settings.onProtocolError = (error) =>
      this.faults.push(`${page.name} refused a frame: ${(error as Error).stack}`);
    return { page, socket, settings, device };
  }

  #enter(page: Page, socket: Socket, session: Session, device: string): void {
    const entrant = new Entrant(
      page,
      socket,
      session,
      device,
      (fault) => this.faults.push(fault),
      (line) => this.log(line),
    );
    for (const other of this.entrants) entrant.sentBeforeJoin.set(other.page.name, other.sent);
    this.entrants.push(entrant);
    this.log(`${page.name} has joined as ${session.me.id}, under ${session.host.name}`);
  }
}
