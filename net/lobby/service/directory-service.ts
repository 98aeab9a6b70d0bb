import { LobbyError } from "../../session/lobby-error.ts";
import { every, type Clock } from "../../transport/clock.ts";
import { realClock } from "../../transport/real-clock.ts";
import {
  LOBBY_PROTOCOL,
  LOBBY_REVISION,
  type ClientMessage,
  type Request,
  type RequestOf,
  type Results,
  type Welcome,
} from "../protocol.ts";
import type { MatchRequest } from "../query/best-lobby.ts";
import type { Bus } from "./bus.ts";
import { networkOf, type Client, type ClientSocket, type Mailbox } from "./client.ts";
import { Cluster } from "./cluster.ts";
import { Hosts, type HostsOptions } from "./hosts.ts";
import { Joins } from "./joins.ts";
import { Matchmaker } from "./matchmaker.ts";
import { Names, type Digest } from "./names.ts";
import { PublicLists, type Viewer } from "./public-lists.ts";
import { audienceKey, hostStatusOf, Registry } from "./registry.ts";
import { Router } from "./router.ts";

export interface ServiceOptions extends HostsOptions {
  digest: Digest;
  welcome(): Welcome;
  /** Joins this instance to others. */
  bus?: Bus;
  clock?: Clock;
}

const TICK = 1000;
const MAX_WATCHES = 8;

const viewerOf = (client: Client): Viewer => ({
  audience: audienceKey(client.hello!),
  network: networkOf(client),
});

/** The directory's rules, with no I/O of their own. The lobby server runs one, and so does each tab. */
export class DirectoryService {
  readonly #options: ServiceOptions;
  readonly #clock: Clock;
  readonly #names: Names;
  readonly #lists: PublicLists;
  readonly #registry: Registry;
  readonly #cluster: Cluster;
  readonly #router: Router;
  readonly #matchmaker: Matchmaker;
  readonly #hosts: Hosts;
  readonly #joins: Joins;
  readonly #stopTicking: () => void;
  #tickedAt: number;
  #lastClient = 0;

  constructor(options: ServiceOptions) {
    this.#options = options;
    const clock = (this.#clock = options.clock ?? realClock);
    const names = (this.#names = new Names(options.digest));
    this.#lists = new PublicLists(clock);
    const registry = (this.#registry = new Registry(clock, this.#lists, (id) => this.#joins.hostLost(id)));
    const cluster = (this.#cluster = new Cluster(clock, options.bus, registry, {
      record: (record) => this.#hosts.merge(record),
      envelope: (envelope, instance) => this.#router.deliver(envelope, instance),
      match: (gossip, instance) => this.#matchmaker.receive(gossip, instance),
    }));
    const router = (this.#router = new Router(cluster));
    const { heldSeats } = (this.#matchmaker = new Matchmaker(clock, cluster, this.#lists));
    this.#hosts = new Hosts(options, { clock, names, registry, cluster, router, heldSeats });
    this.#joins = new Joins({ clock, names, registry, router, observe: options.observe });
    this.#tickedAt = clock.now();
    this.#stopTicking = every(clock, TICK, () => this.#tick());
  }

  get counts(): { lobbies: number; instances: number } {
    return { lobbies: this.#registry.liveCount, instances: this.#cluster.size };
  }

  connect(socket: ClientSocket): Client {
    const id = `${this.#cluster.instance} ${++this.#lastClient}`;
    return { id, socket, state: "greeting", heardAt: this.#clock.now() };
  }

  disconnect(client: Client): void {
    client.state = "gone";
    for (const stop of client.watches?.values() ?? []) stop();
    client.watches = undefined;
    for (const mailbox of client.mailboxes ?? []) this.#detach(mailbox);
  }

  /** `message` must have the right shape; the lobby server checks that. */
  receive(client: Client, message: ClientMessage | Uint8Array): void {
    if (client.state === "gone") return;
    this.#hosts.hear(client);
    if (ArrayBuffer.isView(message)) return this.#router.send(client, message);
    if ("id" in message) return this.#reply(client, message.id, () => this.#serve(client, message));
    switch (message.type) {
      case "signal":
        return this.#router.send(client, message);
      case "call":
        return this.#joins.signalHost(client, message.secret, message.signal);
      case "ping":
        return client.socket.send({ type: "pong" });
      case "unwatch":
        return this.#unwatch(client, message.watch);
      case "unlist":
      case "detach": {
        const mailbox = this.#router.get(message.from);
        if (mailbox?.client !== client) return;
        if (message.type === "detach") return this.#detach(mailbox);
        return this.#hosts.unlist(mailbox, message.forGood ? "closed" : "away");
      }
    }
  }

  close(): void {
    this.#stopTicking();
    this.#lists.close();
    this.#matchmaker.close();
    this.#cluster.send(undefined, { type: "goodbye" });
  }

  /** `serve` gives undefined if the reply is to be sent later. */
  #reply(client: Client, id: number, serve: () => Results[keyof Results] | undefined): void {
    try {
      const value = serve();
      if (value !== undefined) client.socket.send({ type: "result", id, value });
    } catch (error) {
      if (!(error instanceof LobbyError)) throw error;
      client.socket.send({ type: "error", id, reason: error.reason, detail: error.detail });
    }
  }

  #serve(client: Client, request: Request & { id: number }): Results[keyof Results] | undefined {
    if ((request.type === "hello") !== (client.state === "greeting"))
      throw new LobbyError("invalid", "hello comes first, and once");
    switch (request.type) {
      case "hello":
        return this.#greet(client, request);
      case "list":
        return this.#list(client, request);
      case "host":
        if (!request.unless) return this.#hosts.claim(client, request);
        return void this.#matchOrHost(client, request, request.unless);
      case "join":
        return this.#joins.introduce(client, request);
      case "locate": {
        const record = this.#registry.get(this.#names.lobbyId(client.hello!, request.seed));
        if (record) return hostStatusOf(record);
        return { host: "", epoch: 0, presence: this.#cluster.isSettled ? "away" : "unknown" };
      }
      case "attach":
        this.#hosts.watch(this.#router.attach(client, this.#names.address(request.secret)));
        return null;
    }
  }

  #greet(client: Client, request: RequestOf<"hello">): Welcome {
    const { protocol, game, version, device, sessionProtocol = 1 } = request;
    if (protocol !== LOBBY_PROTOCOL)
      throw new LobbyError("wrong-version", `the server speaks protocol ${LOBBY_PROTOCOL}`);
    client.state = "ready";
    client.hello = { game, version, device, sessionProtocol };
    return { ...this.#options.welcome(), clustered: !!this.#options.bus, revision: LOBBY_REVISION };
  }

  #list(client: Client, { query, watch }: RequestOf<"list">): Results["list"] {
    if (watch === undefined) return this.#lists.page(viewerOf(client), query);
    this.#unwatch(client, watch);
    const watches = (client.watches ??= new Map());
    if (watches.size >= MAX_WATCHES)
      throw new LobbyError("limit", `${MAX_WATCHES} live lists for one connection`);
    const { page, stop } = this.#lists.watch(viewerOf(client), query, (update) =>
      client.socket.send({ type: "page", watch, ...update }),
    );
    watches.set(watch, stop);
    return page;
  }

  #unwatch(client: Client, watch: number): void {
    client.watches?.get(watch)?.();
    client.watches?.delete(watch);
  }

  #matchOrHost(client: Client, request: RequestOf<"host"> & { id: number }, wanted: MatchRequest): void {
    this.#matchmaker.ask({ ...wanted, ...viewerOf(client), client: client.id }, (match) => {
      if (client.state === "gone") return match && this.#matchmaker.release(match, client.id);
      this.#reply(client, request.id, () => {
        if (match) return { match };
        if (wanted.seats === 0) throw new LobbyError("unknown-lobby");
        return this.#hosts.claim(client, request);
      });
    });
  }

  #detach(mailbox: Mailbox): void {
    this.#hosts.unlist(mailbox, "away");
    this.#router.detach(mailbox);
    if (mailbox.joins) this.#matchmaker.release(mailbox.joins.lobby, mailbox.client.id);
  }

  #tick(): void {
    const now = this.#clock.now();
    const hasStalled = now - this.#tickedAt > 2 * TICK;
    this.#tickedAt = now;
    this.#registry.expire();
    this.#joins.expire();
    this.#matchmaker.heldSeats.expire();
    this.#cluster.tick();
    this.#hosts.tick(hasStalled);
  }
}
