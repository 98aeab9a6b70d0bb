import { LobbyError } from "../../session/lobby-error.ts";
import { newLobby, machineSettings, startHosting, startJoining } from "../../session/start.ts";
import type { HostingOptions, JoiningOptions, Session, Untyped } from "../../session/types.ts";
import type { PeerLink } from "../../transport/peer-link.ts";
import { realClock } from "../../transport/real-clock.ts";
import { loadConnector } from "../connector.ts";
import { delay } from "../delay.ts";
import { identify } from "../identity.ts";
import type { GameOptions } from "../types.ts";
import { InvitationEndpoint } from "./endpoint.ts";
import { hashOf, newAddress, readInvite, readReplies, writeInvite, writeReply } from "./letters.ts";

/** People take their time over passing text along. */
const REPLY_TIMEOUT = 600_000;
const CONNECT_TIMEOUT = 9000;
const POLL = 100;

/** An invitation for one guest. */
export interface Invitation {
  /** What to send to the guest, who passes it to `joinByInvitation`. It holds the host's network addresses. */
  readonly text: string;
  /**
   * Resolves when the guest has connected. Rejects with the reason "no-route" if that has not happened within 10
   * seconds of `accept`.
   */
  readonly connected: Promise<void>;
  /** Takes the guest's reply. Throws a `LobbyError` if the text is not the reply to this invite. */
  accept(reply: string): void;
  /** Frees the connection that waits for the reply. */
  cancel(): void;
}

/** How each session that came by invitation makes more. */
const inviters = new WeakMap<object, () => Promise<Invitation>>();

async function awaitChannel(link: PeerLink): Promise<void> {
  const deadline = link.clock.now() + CONNECT_TIMEOUT;
  while (!link.isDirect) {
    if (link.clock.now() >= deadline) throw new LobbyError("no-route");
    await delay(link.clock, POLL);
  }
}

async function invite(
  session: Session,
  endpoint: InvitationEndpoint,
  game: GameOptions,
): Promise<Invitation> {
  function checkHosting(): void {
    if (session.status === "closed") throw new LobbyError("closed");
    if (!session.isHost) throw new LobbyError("invalid", "only the host can invite");
  }
  checkHosting();
  const guest = newAddress();
  const { link, signals } = endpoint.prepare(guest);
  link.start();
  let onAccepted!: () => void;
  const connected = new Promise<void>((resolve) => (onAccepted = resolve)).then(() => awaitChannel(link));
  // A game need not ask how it went.
  connected.catch(() => {});
  const names = { game: hashOf(game.game), version: hashOf(game.version), host: endpoint.address, guest };
  return {
    text: writeInvite({ ...names, signals: await signals, epoch: endpoint.epoch }),
    connected,
    accept(text) {
      const reply = readReplies(text).find((each) => each.guest === guest);
      if (!reply) throw new LobbyError("invalid", "this is the reply to another invite");
      checkHosting();
      if (!endpoint.isPrepared(guest))
        throw new LobbyError("invalid", "this invite has been used or cancelled");
      endpoint.events.joinRequest?.(guest, { key: guest, device: guest });
      for (const signal of reply.signals) link.receiveSignal(signal);
      onAccepted();
    },
    cancel: () => endpoint.discard(guest),
  };
}

async function openEndpoint(address: string, options: GameOptions): Promise<InvitationEndpoint> {
  return new InvitationEndpoint(address, options.clock ?? realClock, await loadConnector(options));
}

/**
 * Makes an invitation to a lobby that was itself made by invitations. It is for whoever hosts now, which may be a
 * guest who has taken over.
 */
export async function inviteGuest(session: Pick<Session, "isHost">): Promise<Invitation> {
  const inviter = inviters.get(session);
  if (!inviter)
    throw new RangeError("inviteGuest() needs a session from hostByInvitation() or joinByInvitation()");
  return inviter();
}

/**
 * Hosts with no server and no relay. For each guest, send the text of an `invite()` by any means, and `accept` the reply.
 *
 * @example
 * const { session, invite } = await hostByInvitation({ game: "karts", version: "1", name: "Kitchen cup" });
 */
export async function hostByInvitation<Events = Untyped, State = Untyped, Data = Untyped>(
  options: GameOptions & Omit<HostingOptions<NoInfer<State>, NoInfer<Data>>, "private">,
): Promise<{ session: Session<Events, State, Data>; invite(): Promise<Invitation> }> {
  identify(options);
  const endpoint = await openEndpoint(newAddress(), options);
  const hosting = { ...(options as HostingOptions), private: true };
  const settings = machineSettings(endpoint, options, hosting);
  const session = startHosting(settings, newLobby(settings, hosting), endpoint.address);
  inviters.set(session, () => invite(session, endpoint, options));
  return { session: session as never, invite: () => inviteGuest(session) };
}

/**
 * Answers an invite, which may be a link or lie among other words. Send `reply` to the host. `session` resolves once the
 * host has accepted it, and rejects with "timeout" after ten minutes.
 */
export async function joinByInvitation<Events = Untyped, State = Untyped, Data = Untyped>(
  inviteText: string,
  options: GameOptions & JoiningOptions<NoInfer<Data>>,
): Promise<{ reply: string; session: Promise<Session<Events, State, Data>> }> {
  identify(options);
  const { game, version, host, epoch, guest, signals: offer } = readInvite(inviteText);
  if (game !== hashOf(options.game)) throw new LobbyError("unknown-lobby", "the invite is to another game");
  if (version !== hashOf(options.version)) throw new LobbyError("wrong-version");
  const endpoint = await openEndpoint(guest, options);
  const settings = machineSettings(endpoint, options, options as JoiningOptions);
  const { link, signals } = endpoint.prepare(host);
  for (const signal of offer) link.receiveSignal(signal);
  const session = startJoining(
    settings,
    { host, epoch, key: guest },
    options as JoiningOptions,
    REPLY_TIMEOUT,
  );
  // The caller cannot have a handler on it before this function returns.
  session.then((seated) => inviters.set(seated, () => invite(seated, endpoint, options))).catch(() => {});
  return { reply: writeReply({ guest, signals: await signals }), session: session as never };
}
