import { LobbyError } from "../../session/lobby-error.ts";
import type { Presence } from "../../session/rendezvous.ts";
import type { RequestOf, Results } from "../protocol.ts";
import type { Caller, Client, Station } from "./client.ts";
import type { Cluster } from "./cluster.ts";
import type { Names } from "./names.ts";
import { shelfOf, whereaboutsOf, type LobbyRecord, type Registry } from "./registry.ts";
import type { Router } from "./router.ts";

export interface HostsOptions {
  limits: { lobbies: number; lobbiesPerAddress: number };
  observe?(event: "hosted" | "taken-over" | "expired" | "joined", record: LobbyRecord): void;
}

interface Parts {
  names: Names;
  registry: Registry;
  cluster: Cluster;
  router: Router;
}

/** The service asks, since a hidden page answers messages at once but may run its timers once a minute. */
const PING_AFTER = 2000;
const AWAY_AFTER = 6000;

function mayHost(current: LobbyRecord, address: string, epoch: number): boolean {
  if (current.presence === "closed") return false;
  if (current.host === address) return epoch >= current.epoch;
  return current.presence === "away" && epoch > current.epoch && current.members.includes(address);
}

/** The clients of this instance that host: which lobby each may have, and whether it is still there. */
export class Hosts {
  readonly #options: HostsOptions;
  readonly #parts: Parts;
  readonly #clients = new Set<Client>();

  constructor(options: HostsOptions, parts: Parts) {
    this.#options = options;
    this.#parts = parts;
  }

  /** Creates, changes, lists again and takes over: each is "this lobby is mine, and looks so". */
  claim(client: Client, { secret, seed, epoch, lobby, members }: RequestOf<"host">): Results["host"] {
    const { names, registry, cluster, router } = this.#parts;
    const { game, version, device } = client.hello!;
    const { source } = client.caller;
    const address = names.address(secret);
    const id = names.lobbyId(shelfOf(client.hello!), seed);
    const code = names.code(seed);
    const own = { address, id, code, device: names.device(id, device) };
    const current = registry.get(id);
    if (current && !mayHost(current, address, epoch)) return { ...own, ...whereaboutsOf(current) };
    if (!current && members.length === 0 && epoch === 0 && registry.withCode(game, code)) {
      return { ...own, host: "", epoch: -1, presence: "unknown" };
    }
    if (current?.presence !== "live" || current.source !== source) this.#checkLimits(client.caller, !current);

    const station = router.attach(client, address);
    if (station.hosts !== id) this.unlist(station, "closed");
    station.hosts = id;
    this.watch(station);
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
      instance: cluster.instance,
      listedAt: Math.max(Date.now(), (current?.listedAt ?? 0) + 1),
      source,
    };
    this.#publish(record);
    if (current?.host !== address) this.#options.observe?.(current ? "taken-over" : "hosted", record);
    return { ...own, ...whereaboutsOf(record) };
  }

  /** Pings the station's client for as long as it hosts. */
  watch(station: Station): void {
    if (station.hosts) this.#clients.add(station.client);
  }

  unlist(station: Station, presence: Presence): void {
    this.#setPresence(station, presence);
    station.hosts = undefined;
  }

  /** Also tells a former host that it has been replaced. */
  store(record: LobbyRecord): void {
    const { registry, router } = this.#parts;
    const former = registry.get(record.id);
    registry.put(record);
    if (former && former.host !== record.host)
      router.deliver({ type: "unlisted", from: record.host, to: former.host });
  }

  /** A host that was taken for away is told to list its lobbies again. */
  hear(client: Client): void {
    const wasSilent = Date.now() - client.heardAt > AWAY_AFTER;
    client.heardAt = Date.now();
    if (!wasSilent) return;
    for (const { address, hosts } of client.stations ?? []) {
      if (hosts) client.caller.send({ type: "unlisted", from: address, to: address });
    }
  }

  /** After a stall of our own, hosts get the chance to answer before they are judged. */
  tick(hasStalled: boolean): void {
    for (const client of this.#clients) {
      const stations = [...(client.stations ?? [])].filter((station) => station.hosts);
      if (stations.length === 0) {
        this.#clients.delete(client);
        continue;
      }
      const silence = Date.now() - client.heardAt;
      if (silence >= PING_AFTER) client.caller.send({ type: "ping" });
      if (silence <= AWAY_AFTER || hasStalled) continue;
      for (const station of stations) {
        const record = this.#setPresence(station, "away");
        if (record) this.#options.observe?.("expired", record);
      }
    }
  }

  #checkLimits(caller: Caller, isNew: boolean): void {
    const { registry } = this.#parts;
    const { lobbies, lobbiesPerAddress } = this.#options.limits;
    if (registry.liveCount >= lobbies) throw new LobbyError("limit", `${lobbies} lobbies in all`);
    if (registry.liveFrom(caller.source) >= lobbiesPerAddress)
      throw new LobbyError("limit", `${lobbiesPerAddress} lobbies for one address`);
    // A closed lobby is remembered for a while, so opening and closing must not be free.
    if (isNew && !caller.spendGuess(1)) throw new LobbyError("limit", "too many new lobbies; wait a moment");
  }

  /** Gives the record if this changed it. */
  #setPresence(station: Station, presence: Presence): LobbyRecord | undefined {
    const { registry, cluster } = this.#parts;
    const record = registry.get(station.hosts ?? "");
    const isOurs = record?.host === station.address && record.instance === cluster.instance;
    if (!isOurs || record.presence === presence) return undefined;
    this.#publish({ ...record, presence });
    return record;
  }

  #publish(record: LobbyRecord): void {
    this.store(record);
    this.#parts.cluster.announce(record);
  }
}
