import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import {
  LOBBY_PROTOCOL,
  type ClientMessage,
  type PeerSignal,
  type Request,
  type RequestOf,
  type Results,
  type Welcome,
} from "../protocol.ts";
import type { Caller, Client, Station } from "./client.ts";
import { Cluster, type Bus } from "./cluster.ts";
import { Hosts, type HostsOptions } from "./hosts.ts";
import { Listings } from "./listings.ts";
import { Names, type Digest } from "./names.ts";
import { Registry, shelfOf, supersedes, whereaboutsOf, type LobbyRecord } from "./registry.ts";
import { Router } from "./router.ts";

export interface ServiceOptions extends HostsOptions {
  digest: Digest;
  welcome(): Welcome;
  bus?: Bus;
}

const TICK = 1000;
const MAX_WATCHES = 8;

/** The directory's rules, apart from any socket: the lobby server runs one, and so does each tab. */
export class DirectoryService {
  readonly #options: ServiceOptions;
  readonly #names: Names;
  readonly #listings = new Listings();
  readonly #registry = new Registry(this.#listings);
  readonly #cluster: Cluster;
  readonly #router: Router;
  readonly #hosts: Hosts;
  readonly #timer = setInterval(() => this.#tick(), TICK);
  #tickedAt = Date.now();

  constructor(options: ServiceOptions) {
    this.#options = options;
    this.#names = new Names(options.digest);
    this.#cluster = new Cluster(options.bus, this.#registry, {
      record: (record) => {
        const current = this.#registry.get(record.id);
        if (!current || supersedes(record, current)) this.#hosts.store(record);
      },
      parcel: (parcel, instance) => this.#router.deliver(parcel, instance),
    });
    this.#router = new Router(this.#cluster);
    this.#hosts = new Hosts(options, {
      names: this.#names,
      registry: this.#registry,
      cluster: this.#cluster,
      router: this.#router,
    });
    // In Node, a service that no one can reach should not keep the process alive.
    this.#timer.unref?.();
  }

  get counts(): { lobbies: number; instances: number } {
    return { lobbies: this.#registry.liveCount, instances: this.#cluster.size };
  }

  connect(caller: Caller): Client {
    return { caller, heardAt: Date.now() };
  }

  disconnect(client: Client): void {
    client.isGone = true;
    for (const stop of client.watches?.values() ?? []) stop();
    client.watches = undefined;
    for (const station of client.stations ?? []) this.#detach(station);
  }

  /** `message` must have the right shape; the lobby server checks that. */
  receive(client: Client, message: ClientMessage | Uint8Array): void {
    this.#hosts.hear(client);
    if (ArrayBuffer.isView(message) || message.type === "signal") return this.#router.send(client, message);
    if ("id" in message) return this.#answer(client, message);
    if (message.type === "call") return this.#call(client, message.secret, message.signal);
    if (message.type === "ping") client.caller.send({ type: "pong" });
    if (message.type === "unwatch") this.#unwatch(client, message.watch);
    const station = "from" in message ? this.#router.get(message.from) : undefined;
    if (station?.client !== client) return;
    if (message.type === "unlist") this.#hosts.unlist(station, message.forGood ? "closed" : "away");
    else this.#detach(station);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#listings.close();
  }

  #answer(client: Client, request: Request & { id: number }): void {
    const { id } = request;
    try {
      client.caller.send({ type: "result", id, value: this.#serve(client, request) });
    } catch (error) {
      if (!(error instanceof LobbyError)) throw error;
      client.caller.send({ type: "error", id, reason: error.reason, detail: error.detail });
    }
  }

  #serve(client: Client, request: Request): Results[keyof Results] {
    if ((request.type === "hello") === !!client.hello)
      throw new LobbyError("invalid", "hello comes first, and once");
    switch (request.type) {
      case "hello":
        if (request.protocol !== LOBBY_PROTOCOL)
          throw new LobbyError("wrong-version", `the server speaks protocol ${LOBBY_PROTOCOL}`);
        client.hello = { game: request.game, version: request.version, device: request.device };
        return { ...this.#options.welcome(), clustered: !!this.#options.bus };
      case "list":
        return this.#list(client, request);
      case "host": {
        const { unless } = request;
        const match = unless && this.#listings.best(shelfOf(client.hello!), unless);
        return match ? { match } : this.#hosts.claim(client, request);
      }
      case "join":
        return this.#join(client, request);
      case "locate": {
        const record = this.#registry.get(this.#names.lobbyId(shelfOf(client.hello!), request.seed));
        return record
          ? whereaboutsOf(record)
          : { host: "", epoch: 0, presence: this.#cluster.isSettled ? "away" : "unknown" };
      }
      case "attach":
        this.#hosts.watch(this.#router.attach(client, this.#names.address(request.secret)));
        return null;
    }
  }

  #list(client: Client, { query, watch }: RequestOf<"list">): Results["list"] {
    const shelf = shelfOf(client.hello!);
    if (watch === undefined) return this.#listings.page(shelf, query);
    this.#unwatch(client, watch);
    const watches = (client.watches ??= new Map());
    if (watches.size >= MAX_WATCHES)
      throw new LobbyError("limit", `${MAX_WATCHES} live lists for one connection`);
    const { page, stop } = this.#listings.watch(shelf, query, {
      update: (update) => client.caller.send({ type: "page", watch, ...update }),
    });
    watches.set(watch, stop);
    return page;
  }

  #unwatch(client: Client, watch: number): void {
    client.watches?.get(watch)?.();
    client.watches?.delete(watch);
  }

  #find({ hello }: Client, { lobby = "", code }: RequestOf<"join">): LobbyRecord | undefined {
    const record =
      code === undefined ? this.#registry.get(lobby) : this.#registry.withCode(hello!.game, code);
    const isHidden =
      record?.game !== hello!.game ||
      record.presence === "closed" ||
      (record.lobby.private && code === undefined);
    return isHidden ? undefined : record;
  }

  #join(client: Client, request: RequestOf<"join">): Results["join"] {
    const record = this.#find(client, request);
    // A right guess is refused too once the guesses are used up, or the refusal would tell right from wrong.
    if (!client.caller.spendGuess(!record || record.lobby.locked ? 1 : 0))
      throw new LobbyError("limit", "too many tries; wait a moment");
    if (!record) throw new LobbyError("unknown-lobby");
    if (record.version !== client.hello!.version) throw new LobbyError("wrong-version", record.version);
    if (record.presence !== "live") throw new LobbyError("no-host");

    const station = this.#router.attach(client, this.#names.address(request.secret));
    const { host, epoch } = record;
    station.calls = { host, epoch };
    const key = randomToken();
    const device = this.#names.device(record.id, client.hello!.device);
    const knock = { key, device, password: request.password ?? "" };
    this.#router.learn(station, host, record.instance);
    this.#router.send(client, { type: "knock", from: station.address, to: host, ...knock });
    this.#options.observe?.("joined", record);
    return { address: station.address, host, epoch, key };
  }

  #call(client: Client, secret: string, signal: PeerSignal): void {
    const { address: from, calls } = this.#router.get(this.#names.address(secret)) ?? {};
    if (from && calls)
      this.#router.send(client, {
        type: "signal",
        from,
        to: calls.host,
        signal: { ...signal, epoch: calls.epoch } as PeerSignal,
      });
  }

  #detach(station: Station): void {
    this.#hosts.unlist(station, "away");
    this.#router.detach(station);
  }

  #tick(): void {
    const hasStalled = Date.now() - this.#tickedAt > 2 * TICK;
    this.#tickedAt = Date.now();
    this.#registry.expire();
    this.#cluster.tick();
    this.#hosts.tick(hasStalled);
  }
}
