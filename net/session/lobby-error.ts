const messages = {
  full: "The lobby is full",
  closed: "The lobby is closed",
  "wrong-version": "The lobby runs another version of the game",
  "wrong-password": "The password is wrong",
  "unknown-lobby": "There is no such lobby",
  "no-host": "The lobby has no host",
  kicked: "The host removed you",
  rejected: "The host refused your login",
  timeout: "Joining took too long",
  "connection-lost": "The connection was lost",
  unreachable: "The directory of lobbies cannot be reached",
  "no-route":
    "No link to the host could be made; between these networks the game needs a STUN or TURN server",
  "wrong-clock": "This device's clock is wrong",
  limit: "The lobby server is at a limit",
  invalid: "The request is not valid",
};

/** Why a join was refused or a session ended. */
export type LobbyErrorReason = keyof typeof messages;

/** A refusal, or the end of a session. Show `reason` in the player's language; `message` is for logs. */
export class LobbyError extends Error {
  override readonly name = "LobbyError";
  /** What happened, for a program to act on. */
  readonly reason: LobbyErrorReason;
  /** The host's or the server's own words, such as the reason for a kick. */
  readonly detail: string | undefined;

  constructor(reason: LobbyErrorReason, detail?: string) {
    // Both may come off the wire, from a newer or a hostile peer.
    if (!Object.hasOwn(messages, reason)) reason = "invalid";
    if (typeof detail !== "string" || !detail) detail = undefined;
    super(detail ? `${messages[reason]}: ${detail}` : messages[reason]);
    this.reason = reason;
    this.detail = detail;
  }
}
