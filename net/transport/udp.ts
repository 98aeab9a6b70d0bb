import { createSocket, type Socket, type SocketType } from "node:dgram";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { isIP, SocketAddress } from "node:net";
import { checkInteger } from "../enet/checks.ts";
import { Host, type HostOptions, type Peer } from "../enet/index.ts";
import { realClock } from "./real-clock.ts";
import { ServiceLoop } from "./service-loop.ts";

/** The options of a `Host`, and where its socket listens. */
export interface UdpHostOptions extends Omit<HostOptions, "send" | "canSend" | "linkTraits"> {
  /** Where to take connections; 0 picks a free port. Without it the host only makes connections. */
  port?: number;
  /** The local IP address. Default: `127.0.0.1` with a `port`, and every IPv4 interface without. */
  bind?: string;
}

const MAX_PORT = 65_535;
const SOCKET_BUFFER = 1024 * 1024;

export const joinAddress = (host: string, port: number): string =>
  host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;

export function splitAddress(address: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(address) ?? [];
  const host = bracketed ?? plain;
  if (host && Number(port) >= 1 && Number(port) <= MAX_PORT) return { host, port: Number(port) };
  throw new RangeError(`"${address}" is not HOST:PORT, such as 127.0.0.1:7777 or [::1]:7777`);
}

/** Node's own look-up takes a turn of the event loop even for an IP address, which is all we give it. */
export const createIpSocket = (type: SocketType): Socket =>
  createSocket({ type, lookup: (ip, _, done) => done(null, ip, type === "udp6" ? 6 : 4) });

/**
 * A `Host` on a UDP socket that services itself. It speaks to any ENet 1.3 program. Addresses are `IP:PORT`.
 *
 * @example
 * const server = await UdpHost.open({ channels: 2, port: 7777, bind: "0.0.0.0" });
 * server.on("message", (peer, channel, bytes) => server.broadcast(channel, bytes));
 */
export class UdpHost extends Host {
  readonly #socket: Socket;
  readonly #family: 4 | 6;
  readonly #loop = new ServiceLoop(this, realClock);
  #port = 0;
  #isClosed = false;

  /** Rejects with Node's own error, such as `EADDRINUSE`, if the socket cannot be bound. */
  static async open(options: UdpHostOptions): Promise<UdpHost> {
    const { port, bind = port === undefined ? "0.0.0.0" : "127.0.0.1" } = options;
    if (port !== undefined) checkInteger("port", port, 0, MAX_PORT);
    const local = await lookup(bind);
    const socket = createIpSocket(local.family === 6 ? "udp6" : "udp4");
    try {
      const host = new UdpHost(socket, local.family === 6 ? 6 : 4, options);
      const listening = once(socket, "listening");
      socket.bind(port ?? 0, local.address);
      await listening;
      host.#listen();
      return host;
    } catch (error) {
      socket.close();
      throw error;
    }
  }

  private constructor(socket: Socket, family: 4 | 6, options: UdpHostOptions) {
    super({
      ...options,
      maxPeersPerAddress: options.port === undefined ? 0 : options.maxPeersPerAddress,
      canSend: () => socket.getSendQueueSize() < SOCKET_BUFFER,
      send(address, datagram) {
        const colon = address.lastIndexOf(":");
        const port = Number(address.slice(colon + 1));
        // A datagram that cannot be sent is a lost one, and ends in a timeout like any other.
        socket.send(datagram, port, family === 6 ? address.slice(1, colon - 1) : address.slice(0, colon));
      },
    });
    this.#socket = socket;
    this.#family = family;
  }

  /** The port that the socket is bound to. */
  get port(): number {
    return this.#port;
  }

  /** Turns `name:port` into the `IP:PORT` that `connect` takes. */
  async resolve(address: string): Promise<string> {
    const { host, port } = splitAddress(address);
    return joinAddress((await lookup(host, this.#family)).address, port);
  }

  /** `address` is `IP:PORT`; `resolve` makes one from a name. */
  override connect(address: string, options?: { channels?: number; data?: number }): Peer {
    const { host, port } = splitAddress(address);
    if (isIP(host) !== this.#family) {
      throw new RangeError(
        `Cannot connect to "${address}": this host takes IPv${this.#family} addresses. ` +
          (isIP(host) ? "Open one with another `bind`." : "Use await host.resolve(address)."),
      );
    }
    // Answers are matched by their address as text, so it must be spelled as the system spells it.
    const spelled = host.includes("%")
      ? host
      : new SocketAddress({ address: host, family: `ipv${this.#family}` }).address;
    return super.connect(joinAddress(spelled, port), options);
  }

  /** Also closes the socket. */
  override close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    super.close();
    this.#loop.stop();
    this.#socket.close();
  }

  #listen(): void {
    const socket = this.#socket;
    this.#port = socket.address().port;
    try {
      socket.setRecvBufferSize(SOCKET_BUFFER);
    } catch {
      // Where the system allows less, its default will do.
    }
    // Some systems report one peer's closed port as an error of the whole socket.
    socket.on("error", () => {});
    socket.on("message", (datagram, { address, port }) => {
      // Nothing can be sent back to port 0.
      if (port !== 0) this.#loop.receive(joinAddress(address, port), datagram);
    });
  }
}
