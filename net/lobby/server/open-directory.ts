import { SESSION_PROTOCOL } from "../../session/core/wire/frames.ts";
import { CONNECT_TIMEOUT } from "../../session/limits.ts";
import { Listeners } from "../../session/listeners.ts";
import { listingOf } from "../../session/core/lobby.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import { newLobby, machineSettings, seatsWanted, startHosting, startJoining } from "../../session/start.ts";
import type { HostingOptions, JoiningOptions, Session } from "../../session/types.ts";
import { realClock } from "../../transport/real-clock.ts";
import type { JoinTarget } from "../backend.ts";
import { loadConnector, type Connector } from "../connector.ts";
import { createDirectory } from "../create-directory.ts";
import { delay } from "../delay.ts";
import { identify } from "../identity.ts";
import { LOBBY_PROTOCOL } from "../protocol.ts";
import type { MatchRequest } from "../query/best-lobby.ts";
import type { LobbyQuery } from "../query/types.ts";
import { relayAddresses } from "../relay/datagram.ts";
import type { Directory, DirectoryStatus, GameOptions } from "../types.ts";
import {
  DirectorySocket,
  type RawSocket,
  type RawSocketEvents,
  type RedialSchedule,
} from "./directory-socket.ts";
import { Endpoint, type EndpointContext } from "./endpoint.ts";
import { LiveLists, withHostName } from "./live-lists.ts";
import { quickRedial } from "./redial.ts";

/** What a simulation, or an unusual browser, does differently. */
export interface Platform {
  schedule?: RedialSchedule;
  /** In place of the platform's WebRTC. */
  connector?: Connector;
}

/** News of a lobby on another instance may be a moment behind the friend who was told its code. */
const GOSSIP_DELAY = 250;

/** A server of the first revision would ignore some of these and disconnect for the others. */
function needsSecondRevision(query: LobbyQuery): boolean {
  const { nearby, players, maxPlayers, freeSeats, sort, data = {} } = query;
  return (
    [nearby, players, maxPlayers, freeSeats, sort].some((condition) => condition !== undefined) ||
    Object.values(data).some((condition) => typeof condition === "object")
  );
}

/** The client of the lobby protocol, over whatever socket `dial` opens. */
export async function openDirectory(
  game: GameOptions,
  dial: (events: RawSocketEvents) => RawSocket,
  platform: Platform = {},
): Promise<Directory> {
  const { clock = realClock } = game;
  const hello = { protocol: LOBBY_PROTOCOL, sessionProtocol: SESSION_PROTOCOL, ...identify(game) };
  const connect = platform.connector ?? (await loadConnector(game));
  const endpoints = new Map<string, Endpoint>();
  const listeners = new Listeners<{ status(status: DirectoryStatus): void }>();

  const socket: DirectorySocket = new DirectorySocket({
    clock,
    dial,
    schedule: platform.schedule ?? quickRedial(clock),
    hello: { type: "hello", ...hello },
    onStatus() {
      if (socket.isOnline) for (const part of [...endpoints.values(), lists]) part.reconnected();
      listeners.call("status", socket.status);
    },
    onPush(push) {
      if (push.type === "page") lists.update(push.watch, push);
      else if ("to" in push) endpoints.get(push.to)?.receive(push);
    },
    onDatagram(datagram) {
      const [from, to] = relayAddresses(datagram);
      endpoints.get(to)?.receiveRelayed(from, datagram);
    },
  });
  const lists = new LiveLists(socket, checkUnderstood);
  const context: EndpointContext = {
    clock,
    socket,
    endpoints,
    hasWebRtc: game.webRtc !== false,
    createConnection: () => connect(socket.welcome.iceServers),
  };
  let isClosing = false;
  await socket.opened;

  function checkUnderstood(query: LobbyQuery): void {
    if (socket.welcome.revision === undefined && needsSecondRevision(query))
      throw new LobbyError("invalid", "this filter or order needs a newer lobby server");
  }

  /** With `unless`, gives the id of a lobby to join instead if there is one. */
  async function host(options: HostingOptions, unless?: MatchRequest): Promise<Session | string> {
    if (unless) checkUnderstood(unless.filter);
    const endpoint = new Endpoint(context);
    const settings = machineSettings(endpoint, game, options);
    const room = newLobby(settings, options);
    return socket.request(
      { type: "host", secret: endpoint.secret, ...listingOf(room, 0), members: [], unless },
      (result) => {
        if (isClosing) throw new LobbyError("unreachable");
        if ("match" in result) return result.match;
        const isCodeTaken = result.host !== result.address;
        if (isCodeTaken) return host(options, unless);
        endpoint.open(result.address);
        if (options.signal?.aborted) endpoint.close();
        options.signal?.throwIfAborted();
        const session = startHosting(settings, { ...room, id: result.id, code: result.code }, result.device);
        endpoint.leave = session.leave;
        return session;
      },
    );
  }

  async function join(target: JoinTarget, options: JoiningOptions): Promise<Session> {
    const endpoint = new Endpoint(context);
    const settings = machineSettings(endpoint, game, options);
    const wanted = { ...target, password: options.password, players: seatsWanted(options) };
    const joining = socket.request({ type: "join", secret: endpoint.secret, ...wanted }, async (ticket) => {
      if (isClosing) throw new LobbyError("unreachable");
      endpoint.open(ticket.address);
      endpoint.awaitedHost = ticket.host;
      endpoint.leave = () => endpoint.events.note?.(ticket.host, { type: "refuse", reason: "unreachable" });
      const session = await startJoining(settings, ticket, options, CONNECT_TIMEOUT);
      endpoint.leave = session.leave;
      return session;
    });
    endpoint.offerEarly();
    return joining.catch((error: unknown) => {
      endpoint.close();
      throw error;
    });
  }

  return createDirectory(game, {
    get status() {
      return socket.status;
    },
    watchStatus: (listener) => listeners.add("status", listener),
    list(query) {
      checkUnderstood(query);
      return socket.request({ type: "list", query }, ({ lobbies, total }) => ({
        lobbies: lobbies.map(withHostName),
        total,
      }));
    },
    watchList: (...args) => lists.add(...args),
    host: (options) => host(options) as Promise<Session>,
    join: (target, options) =>
      join(target, options).catch(async (error: LobbyError) => {
        if (!socket.welcome.clustered || error?.reason !== "unknown-lobby") throw error;
        await delay(clock, GOSSIP_DELAY);
        return join(target, options);
      }),
    matchOrHost: (request, options) => host(options, request),
    async close() {
      isClosing = true;
      await Promise.all([...endpoints.values()].map((endpoint) => endpoint.leave?.()));
      socket.close();
    },
  });
}
