import { fromBase64Url } from "../../../session/identity/base64url.ts";
import { generateKey, identityOf } from "../../../session/identity/keys.ts";
import { utf8 } from "./digest.ts";
import type { Curve } from "./key-pair.ts";

const SIGNING = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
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
  async verify(publicKey, text, signature) {
    try {
      const key = await crypto.subtle.importKey("raw", fromBase64Url(publicKey), SIGNING, false, ["verify"]);
      return await crypto.subtle.verify(SIGNING, key, fromBase64Url(signature), utf8(text));
    } catch {
      return false;
    }
  },
};
