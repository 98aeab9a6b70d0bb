import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import type { Presence, Whereabouts } from "../../session/rendezvous.ts";
import {
  LOBBY_PROTOCOL,
  type ClientMessage,
  type PeerSignal,
  type Request,
  type Results,
  type Welcome,
} from "../protocol.ts";
import type { Caller, Client, Station } from "./client.ts";
import { Cluster, type Bus } from "./cluster.ts";
import { Listings } from "./listings.ts";
import { Names, type Digest } from "./names.ts";
import { Registry, shelfOf, supersedes, type LobbyRecord } from "./registry.ts";
import { Router } from "./router.ts";

export interface ServiceOptions {
  digest: Digest;
  welcome(): Welcome;
  limits: { lobbies: number; lobbiesPerAddress: number };
  bus?: Bus;
  observe?(event: "hosted" | "taken-over" | "expired" | "joined", record: LobbyRecord): void;
}

type Of<Type extends Request["type"]> = Request & { type: Type };

const TICK = 1000;
/** The service asks, since a hidden page answers messages at once but may run its timers once a minute. */
const PING_HOST_AFTER = 2000;
const HOST_AWAY_AFTER = 6000;
const MAX_STATIONS = 64;
const MAX_WATCHES = 8;

const whereabouts = ({ host, epoch, presence }: LobbyRecord): Whereabouts => ({ host, epoch, presence });

/** The directory's rules, apart from any socket: the lobby server runs one, and so does each tab. */
export class DirectoryService {
  readonly #options: ServiceOptions;
  readonly #names: Names;
  readonly #listings = new Listings();
  readonly #registry = new Registry(this.#listings);
  readonly #cluster: Cluster;
  readonly #router: Router;
  readonly #hosts = new Set<Client>();
  readonly #timer = setInterval(() => this.#tick(), TICK);
  #tickedAt = Date.now();

  constructor(options: ServiceOptions) {
    this.#options = options;
    this.#names = new Names(options.digest);
    this.#cluster = new Cluster(options.bus, this.#registry, {
      record: (record) => {
        const current = this.#registry.get(record.id);
        if (!current || supersedes(record, current)) this.#store(record);
      },
      parcel: (parcel, instance) => this.#router.deliver(parcel, instance),
    });
    this.#router = new Router(this.#cluster);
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
    this.#hosts.delete(client);
    for (const stop of client.watches?.values() ?? []) stop();
    client.watches = undefined;
    for (const station of client.stations ?? []) this.#detach(station);
  }

  /** `message` must have the right shape; the lobby server checks that. */
  receive(client: Client, message: ClientMessage | Uint8Array): void {
    this.#hear(client);
    if (ArrayBuffer.isView(message) || message.type === "signal") return this.#router.send(client, message);
    if ("id" in message) return this.#answer(client, message);
    if (message.type === "call") return this.#call(client, message.secret, message.signal);
    if (message.type === "ping") client.caller.send({ type: "pong" });
    if (message.type === "unwatch") this.#unwatch(client, message.watch);
    const station = "from" in message ? this.#router.get(message.from) : undefined;
    if (station?.client !== client) return;
    if (message.type === "unlist") this.#unlist(station, message.forGood ? "closed" : "away");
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
      case "host":
        return this.#host(client, request);
      case "join":
        return this.#join(client, request);
      case "locate": {
        const record = this.#registry.get(this.#lobbyId(client, request.seed));
        return record
          ? whereabouts(record)
          : { host: "", epoch: 0, presence: this.#cluster.isSettled ? "away" : "unknown" };
      }
      case "attach":
        this.#attach(client, this.#names.address(request.secret));
        return null;
    }
  }

  #list(client: Client, { query, watch }: Of<"list">): Results["list"] {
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

  /** Creates, changes, lists again and takes over: each is "this lobby is mine, and looks so". */
  #host(client: Client, { secret, seed, epoch, lobby, members, unless }: Of<"host">): Results["host"] {
    const { game, version } = client.hello!;
    const match = unless && this.#listings.best(shelfOf(client.hello!), unless.filter, unless.skip);
    if (match) return { match };

    const address = this.#names.address(secret);
    const id = this.#lobbyId(client, seed);
    const code = this.#names.code(seed);
    const names = { address, id, code, device: this.#deviceIn(id, client) };
    const current = this.#registry.get(id);
    if (current && !mayHost(current, address, epoch)) return { ...names, ...whereabouts(current) };
    if (!current && members.length === 0 && epoch === 0 && this.#registry.withCode(game, code)) {
      return { ...names, host: "", epoch: -1, presence: "unknown" };
    }
    if (current?.presence !== "live" || current.source !== client.caller.source)
      this.#checkRoomForLobby(client.caller, !current);

    const station = this.#attach(client, address);
    if (station.hosts !== id) this.#unlist(station, "closed");
    station.hosts = id;
    this.#hosts.add(client);
    const { instance } = this.#cluster;
    const listedAt = Math.max(Date.now(), (current?.listedAt ?? 0) + 1);
    const { source } = client.caller;
    const record: LobbyRecord = {
      id,
      code,
      game,
      version,
      lobby,
      members,
      host: address,
      epoch,
      presence: "live",
      instance,
      listedAt,
      source,
    };
    this.#publish(record);
    if (current?.host !== address) this.#options.observe?.(current ? "taken-over" : "hosted", record);
    return { ...names, ...whereabouts(record) };
  }

  #checkRoomForLobby(caller: Caller, isNew: boolean): void {
    const { lobbies, lobbiesPerAddress } = this.#options.limits;
    if (this.#registry.liveCount >= lobbies) throw new LobbyError("limit", `${lobbies} lobbies in all`);
    if (this.#registry.liveFrom(caller.source) >= lobbiesPerAddress)
      throw new LobbyError("limit", `${lobbiesPerAddress} lobbies for one address`);
    // A closed lobby is remembered for a while, so opening and closing must not be free.
    if (isNew && !caller.spendGuess(1)) throw new LobbyError("limit", "too many new lobbies; wait a moment");
  }

  #find({ hello }: Client, { lobby = "", code }: Of<"join">): LobbyRecord | undefined {
    const record =
      code === undefined ? this.#registry.get(lobby) : this.#registry.withCode(hello!.game, code);
    const isHidden =
      record?.game !== hello!.game ||
      record.presence === "closed" ||
      (record.lobby.private && code === undefined);
    return isHidden ? undefined : record;
  }

  #join(client: Client, request: Of<"join">): Results["join"] {
    const record = this.#find(client, request);
    // A right guess is refused too once the guesses are used up, or the refusal would tell right from wrong.
    if (!client.caller.spendGuess(!record || record.lobby.locked ? 1 : 0))
      throw new LobbyError("limit", "too many tries; wait a moment");
    if (!record) throw new LobbyError("unknown-lobby");
    if (record.version !== client.hello!.version) throw new LobbyError("wrong-version", record.version);
    if (record.presence !== "live") throw new LobbyError("no-host");

    const station = this.#attach(client, this.#names.address(request.secret));
    const { host, epoch } = record;
    station.calls = { host, epoch };
    const key = randomToken();
    const knock = { key, device: this.#deviceIn(record.id, client), password: request.password ?? "" };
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

  #attach(client: Client, address: string): Station {
    const isNew = this.#router.get(address)?.client !== client;
    if (isNew && (client.stations?.size ?? 0) >= MAX_STATIONS)
      throw new LobbyError("limit", `${MAX_STATIONS} sessions for one connection`);
    const station = this.#router.attach(client, address);
    if (station.hosts) this.#hosts.add(client);
    return station;
  }

  #detach(station: Station): void {
    this.#unlist(station, "away");
    this.#router.detach(station);
  }

  #unlist(station: Station, presence: Presence): void {
    this.#setPresence(station, presence);
    station.hosts = undefined;
  }

  #setPresence(station: Station, presence: Presence): LobbyRecord | undefined {
    const record = this.#registry.get(station.hosts ?? "");
    const isOurs = record?.host === station.address && record.instance === this.#cluster.instance;
    if (!isOurs || record.presence === presence) return undefined;
    this.#publish({ ...record, presence });
    return record;
  }

  #publish(record: LobbyRecord): void {
    this.#store(record);
    this.#cluster.announce(record);
  }

  #store(record: LobbyRecord): void {
    const former = this.#registry.get(record.id);
    this.#registry.put(record);
    if (former && former.host !== record.host)
      this.#router.deliver({ type: "unlisted", from: record.host, to: former.host });
  }

  #hear(client: Client): void {
    const wasSilent = Date.now() - client.heardAt > HOST_AWAY_AFTER;
    client.heardAt = Date.now();
    if (!wasSilent) return;
    for (const { address, hosts } of client.stations ?? []) {
      if (hosts) client.caller.send({ type: "unlisted", from: address, to: address });
    }
  }

  #tick(): void {
    const now = Date.now();
    // After a stall of our own, hosts get the chance to answer before they are judged.
    const hasStalled = now - this.#tickedAt > 2 * TICK;
    this.#tickedAt = now;
    this.#registry.expire();
    this.#cluster.tick();
    for (const client of this.#hosts) {
      if (![...(client.stations ?? [])].some((station) => station.hosts)) this.#hosts.delete(client);
      const silence = now - client.heardAt;
      if (silence >= PING_HOST_AFTER) client.caller.send({ type: "ping" });
      if (silence <= HOST_AWAY_AFTER || hasStalled) continue;
      for (const station of client.stations ?? []) {
        const record = this.#setPresence(station, "away");
        if (record) this.#options.observe?.("expired", record);
      }
    }
  }

  #lobbyId({ hello }: Client, seed: string): string {
    return this.#names.lobbyId(shelfOf(hello!), seed);
  }

  #deviceIn(lobbyId: string, { hello }: Client): string {
    return this.#names.device(lobbyId, hello!.device);
  }
}

function mayHost(current: LobbyRecord, address: string, epoch: number): boolean {
  if (current.presence === "closed") return false;
  if (current.host === address) return epoch >= current.epoch;
  return current.presence === "away" && epoch > current.epoch && current.members.includes(address);
}
