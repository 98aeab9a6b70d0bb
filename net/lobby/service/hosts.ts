import { LobbyError } from "../../session/lobby-error.ts";
import type { Presence } from "../../session/rendezvous.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Hosted, RequestOf } from "../protocol.ts";
import { networkOf, type Client, type ClientSocket, type Mailbox } from "./client.ts";
import type { Cluster } from "./cluster.ts";
import type { HeldSeats } from "./held-seats.ts";
import type { Names } from "./names.ts";
import { hostStatusOf, supersedes, type LobbyRecord, type Registry } from "./registry.ts";
import type { Router } from "./router.ts";

export interface HostsOptions {
  limits: { lobbies: number; lobbiesPerAddress: number };
  observe?(event: "hosted" | "taken-over" | "expired" | "joined", record: LobbyRecord): void;
}

interface Parts {
  clock: Clock;
  names: Names;
  registry: Registry;
  cluster: Cluster;
  router: Router;
  heldSeats: HeldSeats;
}

/** The service asks, since a hidden page answers messages at once but may run its timers once a minute. */
const PING_AFTER = 2000;
const AWAY_AFTER = 6000;

/** A host that answers keeps its listing, so of two sides of a partition only one has it. */
function mayHost(current: LobbyRecord, address: string, epoch: number): boolean {
  if (current.presence === "closed") return false;
  if (current.host === address) return epoch >= current.epoch;
  return current.presence === "away" && epoch > current.epoch && current.members.includes(address);
}

/** The clients of this instance that host: which lobby each may have, and whether it still answers. */
export class Hosts {
  readonly #options: HostsOptions;
  readonly #parts: Parts;
  readonly #clients = new Set<Client>();

  constructor(options: HostsOptions, parts: Parts) {
    this.#options = options;
    this.#parts = parts;
  }

  /** Lists a lobby under the client's address if it may have it: a new lobby, a changed one, or one taken over. */
  claim(client: Client, { secret, seed, epoch, lobby, members }: RequestOf<"host">): Hosted {
    const { names, registry, cluster, router } = this.#parts;
    const { device, ...audience } = client.hello!;
    const { source } = client.socket;
    const address = names.address(secret);
    const id = names.lobbyId(audience, seed);
    const code = names.code(seed);
    const own = { address, id, code, device: names.device(id, device) };
    const current = registry.get(id);
    if (current && !mayHost(current, address, epoch)) return { ...own, ...hostStatusOf(current) };
    const isCodeTaken =
      !current && members.length === 0 && epoch === 0 && registry.withCode(audience.game, code);
    if (isCodeTaken) return { ...own, host: "", epoch: -1, presence: "unknown" };
    if (current?.presence !== "live" || current.source !== source) this.#checkLimits(client.socket, !current);

    const mailbox = router.attach(client, address);
    if (mailbox.hosts !== id) this.unlist(mailbox, "closed");
    mailbox.hosts = id;
    this.watch(mailbox);
    const record: LobbyRecord = {
      ...audience,
      id,
      code,
      lobby,
      members,
      host: address,
      epoch,
      presence: "live",
      instance: cluster.instance,
      listedAt: Math.max(Date.now(), (current?.listedAt ?? 0) + 1),
      source,
      network: networkOf(client),
    };
    this.#publish(record);
    if (current?.host !== address) this.#options.observe?.(current ? "taken-over" : "hosted", record);
    return { ...own, ...hostStatusOf(record) };
  }

  /** Pings the mailbox's client for as long as it hosts. */
  watch(mailbox: Mailbox): void {
    if (mailbox.hosts) this.#clients.add(mailbox.client);
  }

  unlist(mailbox: Mailbox, presence: Presence): void {
    this.#setPresence(mailbox, presence);
    mailbox.hosts = undefined;
  }

  /** Takes in a record from another instance, unless the one here is the better. */
  merge(record: LobbyRecord): void {
    const current = this.#parts.registry.get(record.id);
    if (!current || supersedes(record, current)) this.#store(record);
  }

  /** Call for everything that a client sends. A host that was taken for away is told to list its lobbies again. */
  hear(client: Client): void {
    const now = this.#parts.clock.now();
    const wasSilent = now - client.heardAt > AWAY_AFTER;
    client.heardAt = now;
    if (!wasSilent) return;
    for (const { address, hosts } of client.mailboxes ?? []) {
      if (hosts) client.socket.send({ type: "unlisted", from: address, to: address });
    }
  }

  /** After this process has stalled, hosts get the chance to answer before they are judged. */
  tick(hasStalled: boolean): void {
    for (const client of this.#clients) {
      const mailboxes = [...(client.mailboxes ?? [])].filter((mailbox) => mailbox.hosts);
      if (mailboxes.length === 0) {
        this.#clients.delete(client);
        continue;
      }
      const silence = this.#parts.clock.now() - client.heardAt;
      if (silence >= PING_AFTER) client.socket.send({ type: "ping" });
      if (silence <= AWAY_AFTER || hasStalled) continue;
      for (const mailbox of mailboxes) {
        const record = this.#setPresence(mailbox, "away");
        if (record) this.#options.observe?.("expired", record);
      }
    }
  }

  #checkLimits(socket: ClientSocket, isNew: boolean): void {
    const { registry } = this.#parts;
    const { lobbies, lobbiesPerAddress } = this.#options.limits;
    if (registry.liveCount >= lobbies) throw new LobbyError("limit", `${lobbies} lobbies in all`);
    if (registry.liveFrom(socket.source) >= lobbiesPerAddress)
      throw new LobbyError("limit", `${lobbiesPerAddress} lobbies for one address`);
    // A closed lobby is remembered for a while, so opening and closing must not be free.
    if (isNew && !socket.spendGuess(1)) throw new LobbyError("limit", "too many new lobbies; wait a moment");
  }

  /** Returns the record if this changed it. */
  #setPresence(mailbox: Mailbox, presence: Presence): LobbyRecord | undefined {
    const { registry, cluster } = this.#parts;
    const record = registry.get(mailbox.hosts ?? "");
    const isOurs = record?.host === mailbox.address && record.instance === cluster.instance;
    if (!isOurs || record.presence === presence) return undefined;
    this.#publish({ ...record, presence });
    return record;
  }

  #publish(record: LobbyRecord): void {
    this.#store(record);
    this.#parts.cluster.announce(record);
  }

  #store(record: LobbyRecord): void {
    const { registry, router, heldSeats } = this.#parts;
    const former = registry.get(record.id);
    registry.put(record);
    if (!former) return;
    if (record.lobby.players > former.lobby.players)
      heldSeats.fill(record.id, record.lobby.players - former.lobby.players);
    // Either the host has been replaced, or another instance reports on a socket that it may have left behind.
    const hasMovedAway =
      former.instance !== record.instance && record.instance !== this.#parts.cluster.instance;
    if (former.host !== record.host || hasMovedAway)
      router.deliver({ type: "unlisted", from: record.host, to: former.host });
  }
}
