import { schnorr } from "@noble/curves/secp256k1.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { utf8 } from "../crypto/digest.ts";
import type { NostrEvent } from "./event.ts";

export type Author = (draft: Omit<NostrEvent, "id" | "pubkey" | "sig">) => NostrEvent;

// The default table of multiples takes over 100 ms to build, which pays off only after hundreds of signatures.
schnorr.Point.BASE.precompute(4);

/** Signs events under a new Nostr key, which is kept nowhere. */
export function createAuthor(): Author {
  const { secretKey, publicKey } = schnorr.keygen();
  const pubkey = bytesToHex(publicKey);
  return (draft) => {
    const id = sha256(
      utf8(JSON.stringify([0, pubkey, draft.created_at, draft.kind, draft.tags, draft.content])),
    );
    return { ...draft, pubkey, id: bytesToHex(id), sig: bytesToHex(schnorr.sign(id, secretKey)) };
  };
}
