import { codeFromBytes } from "../codes.ts";
import { digest, nameOf } from "./crypto/digest.ts";
import { KINDS, type Topic } from "./relays/event.ts";

/**
 * 60 bits. A relay sees a hash of each code and can guess at it with no one to slow it down, so codes are twice as
 * long as a lobby server's.
 */
export const CODE_LENGTH = 12;

export const addressOf = (publicKey: string): string => nameOf("address", publicKey);

/** An id and a code are both hashes of the first host's key, so whoever has either can tell the true listing. */
export const lobbyIdOf = (founderKey: string): string => nameOf("lobby", founderKey);

export const codeOf = (founderKey: string, seed: string): string =>
  codeFromBytes(digest("code", founderKey, seed).subarray(0, CODE_LENGTH));

export const codeKeyOf = (code: string): Uint8Array => digest("code key", code);

export const codeHashOf = (game: string, code: string): string => nameOf("code hash", game, code);

/** Differs from lobby to lobby, so that hosts cannot follow a player about. */
export const deviceSecretOf = (lobbyId: string, device: string): string =>
  nameOf("device secret", lobbyId, device);

/** What the roster holds. Guests see it, and cannot claim another's seat without the secret behind it. */
export const deviceOf = (deviceSecret: string): string => nameOf("device", deviceSecret);

/** The tags that events are found by. */
export const topics = {
  /** The public listings of one version of a game. */
  game: (game: string, version: string): Topic => ({
    kind: KINDS.listing,
    tag: "t",
    value: nameOf("game", game, version),
  }),
  /** A public lobby's listing. */
  lobby: (id: string): Topic => ({ kind: KINDS.listing, tag: "t", value: nameOf("lobby tag", id) }),
  /** Any lobby's listing. */
  code: (codeHash: string): Topic => ({ kind: KINDS.listing, tag: "d", value: codeHash }),
  /** Requests to publish the listings of a topic again. */
  rollCall: ({ value }: Topic): Topic => ({ kind: KINDS.rollCall, tag: "t", value }),
  mailbox: (address: string): Topic => ({ kind: KINDS.mail, tag: "t", value: nameOf("mailbox", address) }),
};
