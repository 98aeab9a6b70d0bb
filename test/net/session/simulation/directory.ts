import { LOBBY_PROTOCOL } from "../../../../net/lobby/protocol.ts";
import { createLocalService } from "../../../../net/lobby/service/local-socket.ts";
import { SESSION_PROTOCOL } from "../../../../net/session/core/wire/frames.ts";
import { LobbyError } from "../../../../net/session/lobby-error.ts";
import type {
  HostStatus,
  Listing,
  Note,
  Rendezvous,
  RendezvousEvents,
} from "../../../../net/session/rendezvous.ts";
import type { Signal } from "../../../../net/transport/direct-path.ts";
import type { Network, Page } from "./network.ts";

type Service = ReturnType<typeof createLocalService>;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Message = any;

/** A client takes this long to find that its socket has died in silence. */
const DEAD_SOCKET_AFTER = 6000;

/** The real directory service, which can be stopped and started empty. */
export class Server {
  service: Service | undefined;
  side = 0;
  readonly #network: Network;

  constructor(network: Network) {
    this.#network = network;
    this.start();
  }

  start(): void {
    this.service ??= createLocalService(this.#network.clock);
  }

  stop(): void {
    this.service?.close();
    this.service = undefined;
  }

  reaches(page: Page): boolean {
    return !!this.service && page.isOnNetwork && page.side === this.side;
  }
}

/** One page's socket to the server, which reconnects as the real client does. */
export class Socket implements Rendezvous {
  address = "";
  events: RendezvousEvents = {};
  onSignal: (from: string, generation: number, signal: Signal) => void = () => {};
  readonly secret: string;
  readonly hasWebRtc: boolean;
  readonly #network: Network;
  readonly #server: Server;
  readonly #page: Page;
  readonly #device: string;
  readonly #pending = new Map<number, { resolve(value: Message): void; reject(error: Error): void }>();
  #line: { service: Service; client: ReturnType<Service["connect"]>; stalled: (() => void)[] } | undefined;
  #lastId = 0;
  #reachedAt = 0;
  #isClosed = false;

  constructor(network: Network, server: Server, page: Page, device: string) {
    this.#network = network;
    this.#server = server;
    this.#page = page;
    this.#device = device;
    this.secret = page.name.padEnd(32, ".");
    this.hasWebRtc = page.hasWebRtc;
    this.#check();
  }

  get isOnline(): boolean {
    return !!this.#line && this.#line.service === this.#server.service;
  }

  get canRelay(): boolean {
    return this.#network.hasRelay && this.isOnline && this.#server.reaches(this.#page);
  }

  request(request: object): Promise<Message> {
    return new Promise((resolve, reject) => {
      this.#network.awaitPromises();
      if (!this.isOnline) return reject(new LobbyError("unreachable"));
      this.#pending.set(++this.#lastId, { resolve, reject });
      this.#send({ ...request, id: this.#lastId });
    });
  }

  link(): never {
    throw new Error("The simulation makes its own connections");
  }

  tell(to: string, signal: Note | (Signal & { epoch: number })): void {
    this.#send({ type: "signal", from: this.address, to, signal });
  }

  list(listing: Listing): Promise<HostStatus> {
    return this.request({ type: "host", secret: this.secret, ...listing });
  }

  locate(seed: string): Promise<HostStatus> {
    return this.request({ type: "locate", seed });
  }

  unlist(forGood: boolean): void {
    this.#send({ type: "unlist", from: this.address, forGood });
  }

  close(): void {
    const line = this.#line;
    this.#isClosed = true;
    if (line) this.#carry(() => line.service.disconnect(line.client));
  }

  #send(message: Message): void {
    const line = this.#line;
    if (line) this.#carry(() => line.service.receive(line.client, message));
  }

  /** Like TCP: in order, and late rather than lost. */
  #carry(arrive: () => void): void {
    const line = this.#line!;
    const send = () =>
      this.#network.clock.after(this.#network.delay, () => line.service === this.#server.service && arrive());
    if (line.stalled.length === 0 && this.#server.reaches(this.#page)) send();
    else line.stalled.push(send);
  }

  #receive(message: Message): void {
    if (this.#isClosed || this.#page.isDead) return;
    if (!this.#page.isAwake) return void this.#page.clock.after(0, () => this.#receive(message));
    const { type, id, from, signal } = message;
    if (type === "result" || type === "error") {
      this.#network.awaitPromises();
      if (type === "result") this.#pending.get(id)?.resolve(message.value);
      else this.#pending.get(id)?.reject(new LobbyError(message.reason));
      this.#pending.delete(id);
    } else if (type === "ping") this.#send({ type: "pong" });
    else if (type === "knock") this.events.joinRequest?.(from, message);
    else if (type === "unlisted") this.events.stale?.();
    else if (type === "signal" && "epoch" in signal) this.onSignal(from, signal.epoch, signal);
    else if (type === "signal") this.events.note?.(from, signal);
  }

  #check(): void {
    if (this.#isClosed || this.#page.isDead) return;
    const network = this.#network;
    const { service } = this.#server;
    const isReached = this.#server.reaches(this.#page);
    if (isReached) this.#reachedAt = network.clock.now();
    if (this.#line && (!this.isOnline || network.clock.now() - this.#reachedAt > DEAD_SOCKET_AFTER)) {
      this.#line = undefined;
      for (const { reject } of this.#pending.values()) reject(new LobbyError("unreachable"));
      this.#pending.clear();
      network.awaitPromises();
    }
    if (isReached && this.#line) for (const send of this.#line.stalled.splice(0)) send();
    else if (isReached) this.#connect(service!);
    this.#page.clock.after(500 + network.below(500), () => this.#check());
  }

  #connect(service: Service): void {
    const client = service.connect({
      source: "",
      send: (message) => this.#line?.client === client && this.#carry(() => this.#receive(message)),
      relay() {},
      spendGuess: () => true,
    });
    this.#line = { service, client, stalled: [] };
    const game = { game: "karts", version: "1", device: this.#device };
    this.#send({
      type: "hello",
      id: 0,
      protocol: LOBBY_PROTOCOL,
      sessionProtocol: SESSION_PROTOCOL,
      ...game,
    });
    if (!this.address) return;
    this.#send({ type: "attach", id: 0, secret: this.secret });
    this.events.stale?.();
  }
}
