import { LobbyError } from "../session/lobby-error.ts";
import { randomToken } from "../session/random-token.ts";
import type { Rendezvous } from "../session/rendezvous.ts";
import { newLobby, machineSettings, startHosting, startJoining } from "../session/start.ts";
import type { HostingOptions, JoiningOptions, Session, Untyped } from "../session/types.ts";
import type { Signal } from "../transport/direct-path.ts";
import { PeerLink } from "../transport/peer-link.ts";
import { loadConnector, type Connector } from "./connector.ts";
import { identify } from "./identity.ts";
import { readLetter, writeLetter } from "./invitation-text.ts";
import type { GameOptions } from "./types.ts";

/** People take their time over passing text along. */
const REPLY_TIMEOUT = 600_000;
/** An ICE server that does not answer would hold gathering up for much longer. */
const GATHERING_TIMEOUT = 5000;
const HOST = "host";

export interface Invitation {
  /** For one guest, who passes it to `joinByInvitation`. */
  readonly text: string;
  /** Takes the guest's reply. Throws a `LobbyError` if the text is not the reply to this invite. */
  accept(reply: string): void;
  cancel(): void;
}

/** A link whose signals are collected, to be sent as one letter. */
function collectingLink(connect: Connector): { link: PeerLink; signals: Promise<Signal[]> } {
  const connection = connect();
  if (!connection) throw new Error("Invitations need WebRTC. In Node, install node-datachannel");
  const collected: Signal[] = [];
  let check = () => {};
  const signals = new Promise<Signal[]>((resolve) => {
    const timer = setTimeout(() => resolve(collected), GATHERING_TIMEOUT);
    check = () => {
      if (connection.iceGatheringState !== "complete" || collected.every(({ type }) => type === "candidate"))
        return;
      clearTimeout(timer);
      resolve(collected);
    };
  });
  connection.addEventListener("icegatheringstatechange", check);
  const route = {
    createConnection: () => connection,
    isPolite: () => false,
    signal(signal: Signal) {
      collected.push(signal);
      check();
    },
    canSignal: () => false,
    canRelay: () => false,
    relay() {},
    closed() {},
  };
  return { link: new PeerLink(route), signals };
}

/** Nothing is listed and no notes pass. `links` holds those that have been prepared, by address. */
function rendezvousByHand(address: string, links: Map<string, PeerLink>): Rendezvous {
  const whereabouts = async () => ({ host: HOST, epoch: 0, presence: "live" as const });
  return {
    address,
    isOnline: false,
    hasWebRtc: false,
    events: {},
    link(to) {
      const link = links.get(to)!;
      links.delete(to);
      return link;
    },
    list: whereabouts,
    locate: whereabouts,
    tell() {},
    unlist() {},
    close: () => links.forEach((link) => link.close()),
  };
}

/**
 * Hosts with no server. For each guest, send the text of an `invite()` by any means and `accept` the reply.
 * Guests cannot reach each other without a directory, so the session ends when its host leaves.
 */
export async function hostByInvitation<Events = Untyped, State = Untyped, Data = Untyped>(
  options: GameOptions & Omit<HostingOptions<NoInfer<State>, NoInfer<Data>>, "migration" | "private">,
): Promise<{ session: Session<Events, State, Data>; invite(): Promise<Invitation> }> {
  const { game, version } = identify(options);
  const connect = await loadConnector(options);
  const links = new Map<string, PeerLink>();
  const rendezvous = rendezvousByHand(HOST, links);
  const settings = machineSettings(rendezvous, options, options);
  const room = newLobby(settings, { ...(options as HostingOptions), migration: false, private: true });
  const session = startHosting(settings, room, HOST);

  async function invite(): Promise<Invitation> {
    if (session.status === "closed") throw new LobbyError("closed");
    const key = randomToken();
    const address = key;
    const { link, signals } = collectingLink(connect);
    links.set(address, link);
    link.start();
    return {
      text: writeLetter("invite", { game, version, key, signals: await signals }),
      accept(text) {
        const reply = readLetter("reply", text);
        if (reply.key !== key) throw new LobbyError("invalid", "this is the reply to another invite");
        if (session.status === "closed") throw new LobbyError("closed");
        if (!links.has(address)) throw new LobbyError("invalid", "this invite has been used or cancelled");
        rendezvous.events.joinRequest?.(address, { key, device: address });
        for (const signal of reply.signals) link.receiveSignal(signal);
      },
      cancel: () => void (links.delete(address) && link.close()),
    };
  }
  return { session: session as never, invite };
}

/** Answers an invite. Send `reply` to the host; `session` resolves once the host has accepted it. */
export async function joinByInvitation<Events = Untyped, State = Untyped, Data = Untyped>(
  invite: string,
  options: GameOptions & JoiningOptions<NoInfer<Data>>,
): Promise<{ reply: string; session: Promise<Session<Events, State, Data>> }> {
  const { game, version } = identify(options);
  const { key, ...letter } = readLetter("invite", invite);
  if (letter.game !== game) throw new LobbyError("unknown-lobby", "the invite is to another game");
  if (letter.version !== version) throw new LobbyError("wrong-version", letter.version);
  const links = new Map<string, PeerLink>();
  const settings = machineSettings(rendezvousByHand(key, links), options, options);
  const { link, signals } = collectingLink(await loadConnector(options));
  links.set(HOST, link);
  for (const signal of letter.signals) link.receiveSignal(signal);
  const session = startJoining(settings, { host: HOST, epoch: 0, key }, options, REPLY_TIMEOUT);
  // The caller cannot have a handler on it before this function returns.
  session.catch(() => {});
  return { reply: writeLetter("reply", { key, signals: await signals }), session: session as never };
}
