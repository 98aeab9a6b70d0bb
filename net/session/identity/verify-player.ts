import { randomToken } from "../random-token.ts";
import type { Requesting, UntypedRequests } from "../requests/index.ts";
import type { Identity } from "./keys.ts";
import { checkIdentityProof, proveIdentity } from "./proof.ts";

const REQUEST = "paddock:identity";
const MAX_NONCE = 64;

/** The parts of a session that `verifyPlayer` uses. Every session has them. */
export interface VerifyingSession extends Requesting<UntypedRequests, { id: number }> {
  /** The lobby. */
  readonly lobby: { id: string };
  /** Who asks. */
  readonly me: { id: number };
}

// It names the one who answers, so that a proof cannot be passed on for another seat.
const challenge = (session: VerifyingSession, asker: number, asked: number, nonce: string): string =>
  JSON.stringify(["verify", session.lobby.id, asker, asked, nonce]);

/** Lets the other machines check this one's identity with `verifyPlayer`. */
export function answerIdentityChallenges(session: VerifyingSession, identity: Identity): void {
  session.handle(REQUEST, (nonce: unknown, from, { to }) => {
    if (typeof nonce !== "string" || nonce.length > MAX_NONCE) throw new Error("The challenge is malformed");
    return proveIdentity(identity, challenge(session, from.id, to, nonce));
  });
}

/**
 * Asks a player's machine to prove the `identity` that the roster gives them. The host has checked it already;
 * this is for a guest who does not take the host's word. False if there is no proof, for whatever reason.
 * @example if (await verifyPlayer(session, player)) showFriendBadge(player);
 */
export async function verifyPlayer(
  session: VerifyingSession,
  player: { id: number; identity?: string },
): Promise<boolean> {
  if (player.identity === undefined) return false;
  const nonce = randomToken();
  const proof: unknown = await session.request(REQUEST, nonce, { to: player.id }).catch(() => undefined);
  const proven = await checkIdentityProof(proof, challenge(session, session.me.id, player.id, nonce));
  return proven === player.identity;
}
