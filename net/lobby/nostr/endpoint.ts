import type { LobbyError, LobbyErrorReason } from "../../session/lobby-error.ts";
import type {
  Detour,
  HostStatus,
  Listing,
  Note,
  Rendezvous,
  RendezvousEvents,
} from "../../session/rendezvous.ts";
import type { PeerLink } from "../../transport/peer-link.ts";
import type { NostrContext } from "./context.ts";
import type { KeyPair } from "./crypto/key-pair.ts";
import { ListingHolder, statusOf } from "./listing/listing-holder.ts";
import type { LobbyWatch } from "./listing/lobby-watch.ts";
import type { JoinItem, MailItem } from "./mail/mail.ts";
import { Mailbox } from "./mail/mailbox.ts";
import { MailedLink } from "./mail/mailed-link.ts";
import { deviceOf } from "./names.ts";
import { RateLimit } from "./relays/rate-limit.ts";

export interface EndpointContext extends NostrContext {
  device: string;
  createConnection(): RTCPeerConnection | undefined;
  /** Those that are open. */
  endpoints: Set<Endpoint>;
  /** Last words, which the directory waits for before it closes. */
  farewells: Set<Promise<unknown>>;
}

/** A join request that the host has yet to answer. It goes with every mail, since any may be lost. */
interface PendingRequest {
  host: string;
  item: JoinItem;
  failed(error: LobbyError): void;
}

/** One session's place on the relays: its key, its mailbox, and its lobby's listing. */
export class Endpoint implements Rendezvous {
  readonly address: string;
  readonly watch: LobbyWatch;
  readonly holder: ListingHolder;
  events: RendezvousEvents = {};
  /** Ends the session, or the attempt at one. */
  leave: (() => unknown) | undefined;
  request: PendingRequest | undefined;
  /** Quick play's hold on a lobby that it has made. "moving" turns newcomers away, while its host joins another. */
  quickPlay: "forming" | "moving" | undefined;
  readonly #context: EndpointContext;
  readonly #mailbox: Mailbox;
  readonly #links = new Map<string, MailedLink>();
  /** Neither strangers who are refused nor a long outage may make us publish without end. */
  readonly #notes: RateLimit;
  #ahead: MailedLink | undefined;
  #isClosed = false;

  constructor(context: EndpointContext, keys: KeyPair, watch: LobbyWatch) {
    this.#context = context;
    this.watch = watch;
    this.holder = new ListingHolder(context, keys, watch, () => this.events.stale?.());
    this.#mailbox = new Mailbox(context, keys, (from, items) => this.#receive(from, items));
    this.#notes = new RateLimit(context.clock, 40, 20_000);
    this.address = this.#mailbox.address;
    context.endpoints.add(this);
  }

  get isOnline(): boolean {
    return this.#context.pool.status === "online";
  }

  /** Whether anyone has been let as far as connecting. */
  get hasLinks(): boolean {
    return this.#links.size > 0;
  }

  /** Starts the offer while the host is being looked up. */
  callAhead(): void {
    this.#ahead = this.#createLink();
    this.#ahead.link.start();
  }

  /** Ends quick play's hold on the lobby. */
  settle(): void {
    this.quickPlay = undefined;
    const { announcement } = this.holder;
    if (announcement) this.#waitFor(this.holder.hold({ ...announcement, isForming: false }));
  }

  link(to: string, generation: number, detour?: Detour): PeerLink {
    const mailed = this.#ahead ?? this.#createLink();
    this.#ahead = undefined;
    this.#links.set(to, mailed);
    mailed.address({
      generation,
      detour,
      send: (signals) =>
        this.#send(
          to,
          signals.map((signal) => ({ type: "signal", generation, signal })),
        ),
    });
    return mailed.link;
  }

  tell(to: string, note: Note): void {
    // A host that has refused a join, or never heard of it, needs no word that it is off.
    if (note.type === "cancel" && !this.#links.get(to)?.isAnswered) return;
    if (this.#notes.take()) this.#send(to, [{ type: "note", note }]);
  }

  async list({ members, ...listing }: Listing): Promise<HostStatus> {
    const memberKeys = members.flatMap((address) => (address !== this.address && this.#keyOf(address)) || []);
    const rival = await this.holder.hold({ ...listing, memberKeys, isForming: !!this.quickPlay });
    return rival ?? { host: this.address, epoch: listing.epoch, presence: "live" };
  }

  async locate(): Promise<HostStatus> {
    await this.watch.refresh();
    const status = this.watch.best && statusOf(this.watch.best);
    return status ?? { host: "", epoch: 0, presence: "unknown" };
  }

  unlist(forGood: boolean): void {
    this.#waitFor(this.holder.withdraw(forGood ? "closed" : "away"));
  }

  close(): void {
    this.#isClosed = true;
    this.events = {};
    this.unlist(false);
    this.#ahead?.link.close();
    this.#mailbox.close();
    this.watch.close();
    this.#context.endpoints.delete(this);
  }

  #keyOf(address: string): string | undefined {
    return this.watch.keys.get(address) ?? this.#mailbox.keyOf(address);
  }

  #send(to: string, items: MailItem[]): void {
    const key = this.#keyOf(to);
    const request = this.request?.host === to ? this.request : undefined;
    if (!key) return;
    const sending = this.#mailbox.send(key, request ? [request.item, ...items] : items);
    this.#waitFor(sending.catch((error: LobbyError) => request?.failed(error)));
  }

  #waitFor(publishing: Promise<unknown>): void {
    const { farewells } = this.#context;
    const done: Promise<unknown> = publishing.catch(() => {}).then(() => farewells.delete(done));
    farewells.add(done);
  }

  #receive(from: string, items: MailItem[]): void {
    if (this.#isClosed) return;
    if (this.request?.host === from) this.request = undefined;
    this.watch.noteAlive(from);
    for (const item of items) {
      if (item.type === "join") this.#receiveJoin(from, item);
      else if (item.type === "note") this.events.note?.(from, item.note);
      else this.#links.get(from)?.receive(item.generation, item.signal);
    }
  }

  #receiveJoin(from: string, { key, deviceSecret, password, players, code }: JoinItem): void {
    const refuse = (reason: LobbyErrorReason): void => this.tell(from, { type: "refuse", reason });
    const admit = this.events.joinRequest;
    const lobby = this.holder.announcement?.lobby;
    if (!admit || !lobby) return refuse("no-host");
    if (lobby.private && code !== this.watch.code) return refuse("unknown-lobby");
    if (this.quickPlay === "moving") return refuse("closed");
    admit(from, { key, device: deviceOf(deviceSecret), password, players });
  }

  #createLink(): MailedLink {
    const addressOfLink = () => [...this.#links].find(([, other]) => other === mailed)?.[0] ?? "";
    const mailed: MailedLink = new MailedLink({
      clock: this.#context.clock,
      createConnection: this.#context.createConnection,
      isPolite: () => this.address < addressOfLink(),
      isOnline: () => this.isOnline,
      closed: () => this.#links.delete(addressOfLink()),
    });
    return mailed;
  }
}
