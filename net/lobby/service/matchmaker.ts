import type { Clock } from "../../transport/clock.ts";
import { bestLobby } from "../query/best-lobby.ts";
import type { MatchGossip, MatchOrder } from "./bus.ts";
import type { Cluster } from "./cluster.ts";
import { HeldSeats } from "./held-seats.ts";
import type { PublicLists } from "./public-lists.ts";

/** How long an instance waits for the matchmaker, before it asks the next. */
const ANSWER_TIMEOUT = 2000;
/** After this many silent matchmakers, an instance decides for itself: its client will not wait much longer. */
const MAX_TRIES = 2;
/** How long the matchmaker waits for a lobby that it has told an instance to host. */
const HOSTING_TIMEOUT = 1000;

/** Gets the id of the lobby to join, or else must list a new lobby before it returns. */
type Answer = (lobby: string | undefined) => void;

interface QueuedOrder {
  from: string;
  ticket: number;
  order: MatchOrder;
}

/** The orders of one audience that wait for a new lobby, which may be the one that they should join. */
interface Queue {
  hosting: QueuedOrder;
  waiting: QueuedOrder[];
  cancelTimeout(): void;
}

/**
 * Quick play. One instance of a cluster decides for all, one order at a time, and counts the seats that it has
 * promised. So players who ask at the same moment fill lobbies exactly.
 */
export class Matchmaker {
  readonly heldSeats: HeldSeats;
  readonly #clock: Clock;
  readonly #cluster: Cluster;
  readonly #lists: PublicLists;
  /** This instance's orders that have no answer yet, by ticket. */
  readonly #asked = new Map<number, { answer: Answer; cancelTimeout(): void }>();
  /** By audience. Used while this instance is the matchmaker. */
  readonly #queues = new Map<string, Queue>();
  #lastTicket = 0;

  constructor(clock: Clock, cluster: Cluster, lists: PublicLists) {
    this.heldSeats = new HeldSeats(clock);
    this.#clock = clock;
    this.#cluster = cluster;
    this.#lists = lists;
  }

  ask(order: MatchOrder, answer: Answer, tries = 0): void {
    const ticket = ++this.#lastTicket;
    const { instance } = this.#cluster;
    const matchmaker = tries < MAX_TRIES ? this.#cluster.matchmaker : instance;
    const cancelTimeout = this.#clock.after(matchmaker === instance ? Infinity : ANSWER_TIMEOUT, () => {
      this.#asked.delete(ticket);
      this.#cluster.distrust(matchmaker);
      this.ask(order, answer, tries + 1);
    });
    this.#asked.set(ticket, { answer, cancelTimeout });
    this.#send(matchmaker, { type: "match", ticket, order });
  }

  /** Gives back the seats held for a client, if any are. */
  release(lobby: string, client: string): void {
    this.#send(this.#cluster.matchmaker, { type: "release", lobby, client });
  }

  receive(gossip: MatchGossip, from: string): void {
    switch (gossip.type) {
      case "match":
        return this.#decide({ from, ticket: gossip.ticket, order: gossip.order });
      case "matched": {
        const asked = this.#asked.get(gossip.ticket);
        this.#asked.delete(gossip.ticket);
        asked?.cancelTimeout();
        asked?.answer(gossip.lobby ?? undefined);
        // The bus keeps order, so the new lobby's record gets there first.
        if (gossip.lobby === null) this.#send(from, { type: "hosted", ticket: gossip.ticket });
        return;
      }
      case "hosted":
        for (const [audience, { hosting }] of this.#queues) {
          if (hosting.from === from && hosting.ticket === gossip.ticket) return this.#resume(audience);
        }
        return;
      case "release":
        return this.heldSeats.release(gossip.lobby, gossip.client);
    }
  }

  close(): void {
    for (const { cancelTimeout } of [...this.#asked.values(), ...this.#queues.values()]) cancelTimeout();
  }

  #decide(queued: QueuedOrder): void {
    const { from, ticket, order } = queued;
    const queue = this.#queues.get(order.audience);
    if (queue) return void queue.waiting.push(queued);

    const candidates = this.#lists.matching(order, { ...order.filter, joinable: order.seats > 0 });
    const lobby = bestLobby(candidates, order, (id) => this.heldSeats.countIn(id))?.id ?? null;
    if (lobby) this.heldSeats.hold(lobby, order.client, order.seats);
    else {
      const cancelTimeout = this.#clock.after(HOSTING_TIMEOUT, () => this.#resume(order.audience));
      this.#queues.set(order.audience, { hosting: queued, waiting: [], cancelTimeout });
    }
    this.#send(from, { type: "matched", ticket, lobby });
  }

  #resume(audience: string): void {
    const { waiting, cancelTimeout } = this.#queues.get(audience)!;
    cancelTimeout();
    this.#queues.delete(audience);
    for (const queued of waiting) this.#decide(queued);
  }

  #send(instance: string, gossip: MatchGossip): void {
    if (instance === this.#cluster.instance) this.receive(gossip, instance);
    else this.#cluster.send(instance, gossip);
  }
}
