import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { isIP, type AddressInfo } from "node:net";
import type { RtcConfig } from "node-datachannel";
import { importInNode } from "../../transport/import-in-node.ts";
import { joinAddress, splitAddress } from "../../transport/udp.ts";
import { isOriginAllowed, normalizeOrigins } from "../origins.ts";
import { Bridge, type Target } from "./bridge.ts";

/** The settings of `startGateway`. */
export interface GatewayOptions {
  /** The native ENet server, as `HOST:PORT`. Browsers can reach no other. */
  target: string;
  /** The HTTP port that takes offers; 0 picks a free one. */
  port: number;
  /** The address for HTTP. Default: `127.0.0.1`. */
  host?: string;
  /** How many browsers at one time. Default: 256. */
  maxClients?: number;
  /** The origins of the pages that may connect. Default: any. */
  origins?: readonly string[];
  /** The IP address that browsers reach this machine by, if a NAT maps it to another. */
  publicAddress?: string;
  /** The first and last UDP port for WebRTC; each browser takes one. Default: any. */
  rtcPorts?: readonly [number, number];
}

/** A running gateway. */
export interface Gateway {
  /** What to pass to `gatewayLink`. */
  readonly url: string;
  /** The HTTP port that it listens on. */
  readonly port: number;
  /** Browsers that are connected or connecting. */
  readonly clients: number;
  /** Disconnects every browser, and stops. */
  close(): Promise<void>;
}

const MAX_OFFER = 16 * 1024;
const REQUEST_TIMEOUT = 10_000;

type Reply = [status: number, text: string];

async function loadNodeDataChannel() {
  try {
    return await importInNode<typeof import("node-datachannel")>("node-datachannel");
  } catch (cause) {
    throw new Error("The gateway needs the package node-datachannel: npm install node-datachannel", {
      cause,
    });
  }
}

async function resolveTarget(text: string): Promise<Target> {
  const { host, port } = splitAddress(text);
  // ENet 1.3 listens on IPv4 only, so a name such as localhost must not resolve to IPv6.
  const found = await lookup(host, isIP(host) || 4).catch((cause: unknown) => {
    throw new Error(`The gateway's target "${host}" has no IPv4 address`, { cause });
  });
  return { ...found, port };
}

/** The body, or undefined if it is too long for an offer. */
async function readOffer(request: IncomingMessage): Promise<string | undefined> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    if ((text += chunk as string).length > MAX_OFFER) return;
  }
  return text;
}

/** Adds a twin at the public address to each candidate of the same family. */
const withPublicAddress = (answer: string, address: string): string =>
  answer.replace(/^(a=candidate:\S+ \d+ \S+ \d+ )(\S+)( .*\r?\n)/gm, (line, before, local: string, after) =>
    isIP(local) === isIP(address) ? `${line}${before}${address}${after}` : line,
  );

/**
 * Lets browsers reach one native ENet server. A page connects with `gatewayLink(url)`.
 *
 * @example
 * const gateway = await startGateway({ target: "127.0.0.1:7777", port: 8090 });
 */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { host = "127.0.0.1", maxClients = 256, publicAddress, rtcPorts } = options;
  const origins = normalizeOrigins(options.origins ?? []);
  if (publicAddress !== undefined && !isIP(publicAddress)) {
    throw new RangeError(`The public address must be an IP address, not "${publicAddress}"`);
  }
  const target = await resolveTarget(options.target);
  const { PeerConnection } = await loadNodeDataChannel();
  const config: RtcConfig = {
    iceServers: [],
    disableAutoNegotiation: true,
    ...(rtcPorts && { portRangeBegin: rtcPorts[0], portRangeEnd: rtcPorts[1] }),
  };
  const bridges = new Set<Bridge>();

  async function reply(request: IncomingMessage): Promise<Reply> {
    const { origin } = request.headers;
    if (request.method === "GET" && request.url === "/health") return [200, "ok"];
    if (request.method !== "POST") return [405, "POST a WebRTC offer, as gatewayLink does"];
    if (!isOriginAllowed(origin ?? "", origins)) return [403, `the origin ${origin} is not allowed`];
    const offer = await readOffer(request);
    if (offer === undefined) return [413, `an offer is at most ${MAX_OFFER} bytes`];
    if (!/^m=application /m.test(offer)) return [400, "this is not an offer with a data channel"];
    if (bridges.size >= maxClients) return [503, `the gateway is full, with ${maxClients} clients`];

    const bridge: Bridge = new Bridge(new PeerConnection("browser", config), target, () =>
      bridges.delete(bridge),
    );
    bridges.add(bridge);
    try {
      const answer = await bridge.answer(offer);
      return [200, publicAddress ? withPublicAddress(answer, publicAddress) : answer];
    } catch (error) {
      bridge.close();
      return [400, `the offer cannot be answered: ${(error as Error).message}`];
    }
  }

  const server = createServer({ requestTimeout: REQUEST_TIMEOUT }, (request, response) => {
    const headers = { "content-type": "text/plain", "access-control-allow-origin": "*", connection: "close" };
    reply(request).then(
      ([status, text]) => response.writeHead(status, headers).end(text),
      () => response.destroy(),
    );
  });
  await once(server.listen(options.port, host), "listening");
  const { port } = server.address() as AddressInfo;

  return {
    url: `http://${joinAddress(host, port)}`,
    port,
    get clients() {
      return bridges.size;
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      for (const bridge of bridges) bridge.close();
      await closed;
    },
  };
}
