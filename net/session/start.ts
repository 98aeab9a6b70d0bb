import { encodeValue } from "../codec/index.ts";
import { checkInteger } from "../enet/checks.ts";
import { MAX_CHANNELS } from "../enet/wire.ts";
import { checkRecord, checkSize, checkText } from "./checks.ts";
import type { ConnectionEvents, ConnectionSettings } from "./connection.ts";
import { END, WELCOME } from "./frames.ts";
import { becomeHost, callHost, GuestRole } from "./guest-role.ts";
import { MAX_NAME, MAX_PAYLOAD_BYTES, MAX_PLAYER_DATA_BYTES, MAX_PLAYER_NAME } from "./limits.ts";
import { LobbyError } from "./lobby-error.ts";
import { changeSettings } from "./lobby-settings.ts";
import { Member, type MemberSettings } from "./member.ts";
import { randomToken } from "./random-token.ts";
import type { Rendezvous, Term } from "./rendezvous.ts";
import { DEDICATED_ID, hostOf, withSeat, type Room } from "./room.ts";
import { createSession } from "./session.ts";
import type { HostingOptions, JoiningOptions, PlayerOptions, Session } from "./types.ts";

const MAX_CREDENTIALS_BYTES = 16_384;

/** Checks a player's options before anything is asked of the network. */
export function memberSettings(
  rendezvous: Rendezvous,
  shared: ConnectionSettings & { playerName?: string },
  options: PlayerOptions & JoiningOptions,
): MemberSettings {
  const { authentication = "none", authenticationTimeout } = options;
  options.signal?.throwIfAborted();
  if (typeof authentication !== "function" && authentication !== "none" && authentication !== "pre-login") {
    throw new RangeError('authentication must be "none", "pre-login" or a function');
  }
  checkInteger("authenticationTimeout", authenticationTimeout ?? 1, 1, 2 ** 31);
  checkText("password", options.password ?? "", MAX_NAME, 0);
  checkSize("credentials", encodeValue(options.credentials), MAX_CREDENTIALS_BYTES);
  return {
    rendezvous,
    compression: shared.compression,
    profiler: shared.profiler,
    authentication,
    authenticationTimeout,
    playerName: checkText("playerName", options.playerName ?? shared.playerName ?? "Player", MAX_PLAYER_NAME),
    playerData: checkRecord("playerData", options.playerData ?? {}, MAX_PLAYER_DATA_BYTES),
  };
}

/** How many seats a machine asks for. */
export const seatsWanted = (options: { spectator?: boolean; companions?: readonly unknown[] }): number =>
  options.spectator ? 0 : 1 + (options.companions?.length ?? 0);

/** The room of a new lobby, without the id and code that the directory gives it. */
export function foundRoom(settings: MemberSettings, options: HostingOptions): Room {
  const id = options.dedicated ? DEDICATED_ID : 1;
  const { playerName: name, playerData: data } = settings;
  const player = { id, name, data, isHost: true, connected: true, roundTripTime: 0, path: "local" } as const;
  return {
    id: "",
    code: "",
    seed: randomToken(),
    settings: changeSettings(options),
    channels: checkInteger("channels", options.channels ?? 4, 1, MAX_CHANNELS),
    migration: options.migration ?? !options.dedicated,
    guarded: settings.authentication !== "none",
    seats: { [id]: { player, address: "", device: "" } },
    nextId: id + 1,
    lastLeft: null,
    bannedDevices: [],
    state: checkRecord("The state", options.state ?? {}, MAX_PAYLOAD_BYTES),
  };
}

export function startHosting(settings: MemberSettings, founded: Room, device: string): Session {
  const player = hostOf(founded);
  const room = withSeat(founded, { player, address: settings.rendezvous.address, device });
  const member = new Member(settings, player.id, room);
  becomeHost(member, 0, room);
  return createSession(member);
}

/** Connects to the host of `ticket`, and resolves when it gives a seat. */
export function startJoining(
  settings: MemberSettings,
  ticket: Term & { key: string },
  { password, credentials, signal }: JoiningOptions,
  timeout: number,
): Promise<Session> {
  const { rendezvous } = settings;
  return new Promise((resolve, reject) => {
    const connection = callHost(settings, ticket, { key: ticket.key, password, credentials });
    const timer = setTimeout(() => giveUp(new LobbyError("timeout")), timeout);
    const abort = () => giveUp(signal?.reason);
    const early: Parameters<ConnectionEvents["frame"]>[] = [];

    function stopWaiting() {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }

    function giveUp(error: unknown) {
      stopWaiting();
      rendezvous.tell(ticket.host, { type: "cancel" });
      connection.hangUp();
      rendezvous.close();
      reject(error);
    }

    rendezvous.events = {
      note: (from, note) =>
        from === ticket.host && note.type === "refuse" && giveUp(new LobbyError(note.reason, note.detail)),
    };
    connection.events = {
      closed: () => giveUp(new LobbyError("no-host")),
      frame(frame, channel, delivery) {
        if (frame[0] === END) return giveUp(new LobbyError(frame[1], frame[2]));
        // Another channel may overtake the welcome.
        if (frame[0] !== WELCOME) return void early.push([frame, channel, delivery]);
        const member = new Member(settings, frame[1], frame[2]);
        stopWaiting();
        member.role = new GuestRole(member, ticket, connection);
        resolve(createSession(member));
        connection.events?.frame(frame, channel, delivery);
        for (const args of early) connection.events?.frame(...args);
      },
    };
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
  });
}
