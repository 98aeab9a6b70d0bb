import type { HostStatus } from "../../rendezvous.ts";
import { Backoff } from "../backoff.ts";
import { heirsOf, machineAt } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import type { Takeover } from "../role.ts";
import { REPLACE_AFTER, TICK } from "../timing.ts";
import type { Status } from "../wire/frames.ts";

/** How long the others get to object, from the moment this machine can tell that its own network works. */
const OBJECTION_TIME = 1000;
/** The same after the host's goodbye, for guests whose link is live but who have not answered. */
const LAST_CALL = 500;
/** An heir waits this much longer for each one ahead of it that it has not heard from. */
const TURN = 300;
/** How many of the first heirs are asked through the directory when there is no link to them. */
const WITNESSES = 4;
/** A host that only the directory can reach is waited for this long by guests who reach each other. */
const HOST_OBJECTS_FOR = 6000;
const FETCH_TIMEOUT = 5000;
const LONGEST_TELLING_GAP = 2000;
/** How long a report counts, if it came over a link, and through the directory. */
const REPORT_LIFE = 1000;
const TOLD_REPORT_LIFE = LONGEST_TELLING_GAP + 1000;

interface Report {
  status: Status;
  expiresAt: number;
}

const isNewer = (a: Pick<Status, "epoch" | "version">, b: Pick<Status, "epoch" | "version">): boolean =>
  a.epoch === b.epoch ? a.version > b.version : a.epoch > b.epoch;

/**
 * A guest's search for a host. It asks the others how they stand, and takes over only if none of them has a
 * host, the one with the newest copy of the lobby names it as the heir, and it has that copy too.
 */
export class Election {
  readonly #machine: Machine;
  /** The host that has fallen silent, or has gone. */
  readonly #host: string;
  readonly #silentSince: number;
  readonly #wasRelayed: boolean;
  readonly #reports = new Map<string, Report>();
  /** Machines that someone has named as the host. */
  readonly #named = new Set<string>();
  readonly #telling = new Backoff(500, LONGEST_TELLING_GAP);
  #askedAt = -Infinity;
  #directory: { status: HostStatus; expiresAt: number } | undefined;
  /** The stretch of time for which something, at least, has been answering. */
  #contact: { since: number; until: number } | undefined;
  /** Whether a guest that is alone with its host may take over unconfirmed. Decided once. */
  #mayGuess: boolean | undefined;
  #fetch: { source: string; since: number; isSent: boolean } | undefined;

  constructor(machine: Machine, host: string, silentSince: number) {
    this.#machine = machine;
    this.#host = host;
    this.#silentSince = silentSince;
    this.#wasRelayed = machine.links.get(host)?.path === "relay";
  }

  /** Whether another guest still hears the host that this one has lost. */
  get isHostHeard(): boolean {
    return this.#fresh().some(([, { standing, host }]) => standing === "following" && host === this.#host);
  }

  /** Who this machine thinks should take over: the first in line of those that it has heard from. */
  get heir(): string {
    const { lobby, address } = this.#machine;
    const candidates = new Set([address, ...this.#hostless().map(([from]) => from)]);
    return heirsOf(lobby).find((each) => candidates.has(each))!;
  }

  /** Whether the link to `address` may be needed to fetch the newest copy. */
  involves(address: string): boolean {
    return address === this.#fetch?.source || address === this.heir;
  }

  /** Whether there is reason to believe a machine which says that it hosts. */
  knowsOf(address: string): boolean {
    return address === this.#host || this.#named.has(address) || !!machineAt(this.#machine.lobby, address);
  }

  addReport(from: string, status: Status, isTold: boolean): void {
    if (!this.knowsOf(from)) return;
    const expiresAt = this.#machine.now + (isTold ? TOLD_REPORT_LIFE : REPORT_LIFE);
    this.#reports.set(from, { status, expiresAt });
    if (!this.#wasRelayed) this.#noteContact(expiresAt);
    if (status.standing === "following") this.#name(status.host);
  }

  located(status: HostStatus): void {
    const expiresAt = this.#machine.now + TOLD_REPORT_LIFE;
    this.#directory = { status, expiresAt };
    // A host on the relay is silent until it has found a restarted server again.
    if (status.presence !== "unknown" || !this.#wasRelayed) this.#noteContact(expiresAt);
    if (status.presence === "live") this.#name(status.host);
  }

  report(to: string, wantsReply: boolean, mayTell: boolean): void {
    if (!mayTell && !this.#machine.links.isLive(to)) return;
    const status = {
      standing: "hostless",
      host: this.#host,
      wantsReply,
      heir: this.heir,
      claim: null,
    } as const;
    this.#machine.sendStatus(to, status, mayTell);
  }

  /** Asks around, if it is time to. */
  ask(): void {
    const { now, lobby, address, ports, links } = this.#machine;
    if (now - this.#askedAt < TICK) return;
    this.#askedAt = now;
    const mayTell = this.#telling.take(now);
    const witnesses = heirsOf(lobby)
      .filter((each) => each !== address)
      .slice(0, WITNESSES);
    const worthTelling = new Set([this.#host, ...witnesses, ...this.#named]);
    for (const to of new Set([...links.addresses, ...worthTelling]))
      if (to !== address && !this.#machine.goodbyes.has(to))
        this.report(to, true, mayTell && worthTelling.has(to));
    if (mayTell) ports.locate(lobby.seed);
  }

  /** Gives the takeover once it is this machine's turn. */
  decide(): Takeover | undefined {
    const machine = this.#machine;
    const { lobby, address, state } = machine;
    if (!lobby.migration || this.#hasObjection()) return undefined;
    const own = {
      epoch: lobby.epoch,
      version: lobby.version + state.version,
      heir: this.heir as string | null,
    };
    let newest = { from: address, status: own };
    for (const [from, status] of this.#hostless())
      if (isNewer(status, newest.status)) newest = { from, status };
    if (newest.status.heir !== address) return undefined;
    const isConfirmed = this.#confirmation();
    if (isConfirmed === undefined || (newest.from !== address && this.#isFetching(newest.from)))
      return undefined;
    const epoch = Math.max(newest.status.epoch, this.#directory?.status.epoch ?? 0) + 1;
    return { epoch, isConfirmed, handedOver: null };
  }

  isFetchingFrom(address: string): boolean {
    return this.#fetch?.source === address;
  }

  #fresh(): [string, Status][] {
    const { now, goodbyes } = this.#machine;
    const fresh = [...this.#reports].filter(
      ([from, { expiresAt }]) => expiresAt > now && !goodbyes.has(from),
    );
    return fresh.map(([from, { status }]) => [from, status]);
  }

  #hostless(): [string, Status][] {
    const { lobby } = this.#machine;
    return this.#fresh().filter(
      ([from, { standing, relation }]) =>
        standing === "hostless" && relation === "member" && machineAt(lobby, from),
    );
  }

  #name(host: string): void {
    if (this.#named.has(host) || host === this.#machine.address || host === this.#host) return;
    this.#named.add(host);
    this.report(host, true, true);
  }

  #noteContact(until: number): void {
    const { now } = this.#machine;
    const contact = this.#contact && this.#contact.until > now ? this.#contact : { since: now, until };
    this.#contact = { since: contact.since, until: Math.max(until, contact.until) };
  }

  #hasObjection(): boolean {
    const machine = this.#machine;
    const isPatient = machine.since(this.#silentSince) < HOST_OBJECTS_FOR || this.#hostless().length === 0;
    return this.#fresh().some(([from, { standing, host, relation }]) => {
      if (standing === "hosting") return from === this.#host && relation === "member" && isPatient;
      return standing === "following" && host !== machine.address && !machine.goodbyes.has(host);
    });
  }

  /** Undefined while it is too early to take over. Then: whether this machine knows that the fault is not its own. */
  #confirmation(): boolean | undefined {
    const machine = this.#machine;
    const { lobby, address, links, goodbyes } = machine;
    const silence = machine.since(this.#silentSince);
    const answered = new Set(this.#hostless().map(([from]) => from));
    const guests = heirsOf(lobby).filter(
      (each) =>
        each !== this.#host && !goodbyes.has(each) && (each === address || lobby.machines[each]!.connected),
    );
    const unheard = guests.filter((each) => each !== address && !answered.has(each));
    const turn = TURN * unheard.filter((each) => guests.indexOf(each) < guests.indexOf(address)).length;

    if (goodbyes.has(this.#host)) {
      const isAwaited = (each: string) => links.isLive(each) || guests.indexOf(each) < WITNESSES;
      return !unheard.some(isAwaited) || silence >= LAST_CALL + turn ? true : undefined;
    }
    if (silence < REPLACE_AFTER + turn) return undefined;
    const contact = this.#contact;
    if (contact && contact.until > machine.now)
      return machine.since(contact.since) >= OBJECTION_TIME + turn ? true : undefined;
    // With no one to ask, the host's death looks just like an outage here. Playing on is the better guess.
    this.#mayGuess ??= guests.length === 1 && !this.#wasRelayed && !machine.ports.isDirectoryOnline();
    return this.#mayGuess ? false : undefined;
  }

  /** Asks `source` for its copy. Gives false when it has proved impossible to reach. */
  #isFetching(source: string): boolean {
    const machine = this.#machine;
    const { links, now } = machine;
    if (this.#fetch?.source !== source) {
      this.#fetch = { source, since: now, isSent: false };
      if (!links.isLive(source)) machine.dial(source, true);
    }
    const fetch = this.#fetch;
    if (links.isLive(source) && !fetch.isSent) {
      fetch.isSent = true;
      machine.send(source, { type: "fetch", position: machine.state.position ?? null });
    }
    return links.isLive(source) || machine.since(fetch.since) < FETCH_TIMEOUT;
  }

  /** The copy has come, or its connection has ended. */
  endFetch(): void {
    this.#fetch = undefined;
  }
}
