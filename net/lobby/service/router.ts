import { LobbyError } from "../../session/lobby-error.ts";
import { MAX_MACHINES } from "../protocol.ts";
import { relayAddresses } from "../relay/datagram.ts";
import type { Envelope } from "./bus.ts";
import type { Client, Mailbox } from "./client.ts";
import type { Cluster } from "./cluster.ts";

const MAX_MAILBOXES = 64;

const addressesOf = (envelope: Envelope): [from: string, to: string] =>
  ArrayBuffer.isView(envelope) ? relayAddresses(envelope) : [envelope.from, envelope.to];

/** Passes envelopes between addresses. Like a network switch, it learns where each is from what it sends. */
export class Router {
  readonly #cluster: Cluster;
  readonly #mailboxes = new Map<string, Mailbox>();

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  get(address: string): Mailbox | undefined {
    return this.#mailboxes.get(address);
  }

  /** A client that has reconnected takes its address from its old socket, which may not look dead yet. */
  attach(client: Client, address: string): Mailbox {
    const former = this.#mailboxes.get(address);
    if (former?.client === client) return former;
    if ((client.mailboxes?.size ?? 0) >= MAX_MAILBOXES)
      throw new LobbyError("limit", `${MAX_MAILBOXES} sessions for one connection`);
    former?.client.mailboxes?.delete(former);
    const mailbox = { address, client, hosts: former?.hosts };
    this.#mailboxes.set(address, mailbox);
    (client.mailboxes ??= new Set()).add(mailbox);
    return mailbox;
  }

  detach(mailbox: Mailbox): void {
    this.#mailboxes.delete(mailbox.address);
    mailbox.client.mailboxes?.delete(mailbox);
  }

  /** An envelope that does not come from one of the client's own addresses is dropped. */
  send(client: Client, envelope: Envelope): void {
    const [from, to] = addressesOf(envelope);
    const mailbox = this.#mailboxes.get(from);
    if (mailbox?.client !== client) return;
    const route = mailbox.routes?.get(to);
    if (!route && this.#mailboxes.has(to)) this.deliver(envelope);
    else this.#cluster.forward(route, envelope);
  }

  deliver(envelope: Envelope, fromInstance?: string): void {
    const [from, to] = addressesOf(envelope);
    const mailbox = this.#mailboxes.get(to);
    if (!mailbox) return;
    this.learn(mailbox, from, fromInstance);
    if (ArrayBuffer.isView(envelope)) mailbox.client.socket.relay(envelope);
    else mailbox.client.socket.send(envelope);
  }

  /** Notes that what the mailbox sends to `address` goes to `instance`. */
  learn(mailbox: Mailbox, address: string, instance: string | undefined): void {
    if (!instance || instance === this.#cluster.instance) return void mailbox.routes?.delete(address);
    const routes = (mailbox.routes ??= new Map());
    if (routes.size > MAX_MACHINES) routes.clear();
    routes.set(address, instance);
  }
}
