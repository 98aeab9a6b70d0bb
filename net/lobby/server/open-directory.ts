import { listingOf } from "../../session/lister.ts";
import { CONNECT_TIMEOUT } from "../../session/limits.ts";
import { Listeners } from "../../session/listeners.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import { foundRoom, memberSettings, startHosting, startJoining } from "../../session/start.ts";
import type { HostingOptions, JoiningOptions, Session } from "../../session/types.ts";
import { loadConnector } from "../connector.ts";
import { DirectorySocket, type Line, type LineEvents } from "./directory-socket.ts";
import { Endpoint, type EndpointContext } from "./endpoint.ts";
import { identify } from "../identity.ts";
import { createDirectory } from "../create-directory.ts";
import { LiveLists } from "./live-lists.ts";
import { LOBBY_PROTOCOL, relayAddresses, type RequestOf } from "../protocol.ts";
import type { Directory, DirectoryStatus, GameOptions } from "../types.ts";

/** News of a lobby on another instance may be a moment behind the friend who was told its code. */
const GOSSIP_DELAY = 250;

/** The directory's client, over any kind of line. */
export async function openDirectory(
  game: GameOptions,
  dial: (events: LineEvents) => Line,
): Promise<Directory> {
  const hello = { type: "hello", protocol: LOBBY_PROTOCOL, ...identify(game) } as const;
  const connect = await loadConnector(game);
  const endpoints = new Map<string, Endpoint>();
  const listeners = new Listeners<{ status(status: DirectoryStatus): void }>();

  const socket: DirectorySocket = new DirectorySocket(dial, hello, {
    status() {
      if (socket.isOnline) for (const part of [...endpoints.values(), lists]) part.reconnected();
      listeners.call("status", socket.status);
    },
    message(message) {
      if (message.type === "page") lists.update(message.watch, message);
      else if ("to" in message) endpoints.get(message.to)?.receive(message);
    },
    relayed(frame) {
      const [from, to] = relayAddresses(frame);
      endpoints.get(to)?.receiveRelayed(from, frame);
    },
  });
  const lists = new LiveLists(socket);
  const context: EndpointContext = {
    socket,
    endpoints,
    createConnection: () => connect(socket.welcome.iceServers),
  };
  let isClosing = false;
  await socket.opened;

  /** With `unless`, gives the id of a lobby to join instead if there is one. */
  async function host(
    options: HostingOptions,
    unless?: RequestOf<"host">["unless"],
  ): Promise<Session | string> {
    const endpoint = new Endpoint(context);
    const settings = memberSettings(endpoint, game, options);
    const room = foundRoom(settings, options);
    return socket.request(
      { type: "host", secret: endpoint.secret, ...listingOf(room, 0), members: [], unless },
      (result) => {
        if (isClosing) throw new LobbyError("unreachable");
        if ("match" in result) return result.match;
        // Another lobby has the code that this seed gives.
        if (result.host !== result.address) return host(options, unless);
        endpoint.open(result.address);
        if (options.signal?.aborted) endpoint.close();
        options.signal?.throwIfAborted();
        const session = startHosting(settings, { ...room, id: result.id, code: result.code }, result.device);
        endpoint.leave = session.leave;
        return session;
      },
    );
  }

  async function join(
    target: { lobby: string } | { code: string },
    options: JoiningOptions = {},
    mayRetry = socket.welcome.clustered,
  ): Promise<Session> {
    const endpoint = new Endpoint(context);
    const settings = memberSettings(endpoint, game, options);
    const request = { type: "join", secret: endpoint.secret, ...target, password: options.password } as const;
    const joining = socket.request(request, async (ticket) => {
      if (isClosing) throw new LobbyError("unreachable");
      endpoint.open(ticket.address);
      endpoint.leave = () => endpoint.events.note?.(ticket.host, { type: "refuse", reason: "unreachable" });
      const session = await startJoining(settings, ticket, options, CONNECT_TIMEOUT);
      endpoint.leave = session.leave;
      return session;
    });
    endpoint.callAhead();
    return joining.catch(async (error: LobbyError) => {
      endpoint.close();
      if (!mayRetry || error?.reason !== "unknown-lobby") throw error;
      await new Promise((resolve) => setTimeout(resolve, GOSSIP_DELAY));
      return join(target, options, false);
    });
  }

  return createDirectory(game, {
    get status() {
      return socket.status;
    },
    watchStatus: (listener) => listeners.add("status", listener),
    list: (query) => socket.request({ type: "list", query }),
    watchList: (...args) => lists.add(...args),
    host: (options) => host(options) as Promise<Session>,
    join: (target, options) => join(target, options),
    matchOrHost: (request, options) => host(options, request),
    async close() {
      isClosing = true;
      await Promise.all([...endpoints.values()].map((endpoint) => endpoint.leave?.()));
      socket.close();
    },
  });
}
