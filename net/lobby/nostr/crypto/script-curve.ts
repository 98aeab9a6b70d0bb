import { p256 } from "@noble/curves/nist.js";
import { fromBase64Url } from "../../../session/identity/base64url.ts";
import { base64Url, utf8 } from "./digest.ts";
import type { Curve } from "./key-pair.ts";

/** P-256 for pages without WebCrypto, such as a development server that a phone opens over plain HTTP. */
export const scriptCurve: Curve = {
  async generate() {
    const secret = p256.utils.randomSecretKey();
    return {
      publicKey: base64Url(p256.getPublicKey(secret, false)),
      sign: async (text) => base64Url(p256.sign(utf8(text), secret)),
      // The first byte only tells the sign of y, which WebCrypto leaves out.
      agree: async (publicKey) => p256.getSharedSecret(secret, fromBase64Url(publicKey)).subarray(1),
    };
  },
  async verify(publicKey, text, signature) {
    // Each check takes milliseconds, so the page gets a turn between them.
    await new Promise((resolve) => setTimeout(resolve));
    try {
      return p256.verify(fromBase64Url(signature), utf8(text), fromBase64Url(publicKey), { lowS: false });
    } catch {
      return false;
    }
  },
};
