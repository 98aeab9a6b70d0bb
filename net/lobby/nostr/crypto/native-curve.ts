import { fromBase64Url } from "../../../session/identity/base64url.ts";
import { generateKey, identityOf, verifySignature } from "../../../session/identity/keys.ts";
import type { Curve } from "./key-pair.ts";

const AGREEMENT = { name: "ECDH", namedCurve: "P-256" };

/** P-256 by WebCrypto. */
export const nativeCurve: Curve = {
  async generate() {
    const key = await generateKey();
    const [{ id, sign }, privateKey] = await Promise.all([
      identityOf(key, false),
      crypto.subtle.importKey("jwk", key, AGREEMENT, false, ["deriveBits"]),
    ]);
    return {
      publicKey: id,
      sign,
      async agree(publicKey) {
        const other = await crypto.subtle.importKey("raw", fromBase64Url(publicKey), AGREEMENT, false, []);
        return new Uint8Array(
          await crypto.subtle.deriveBits({ name: "ECDH", public: other }, privateKey, 256),
        );
      },
    };
  },
  verify: verifySignature,
};
