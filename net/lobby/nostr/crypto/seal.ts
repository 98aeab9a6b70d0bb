import { xchacha20poly1305 } from "@noble/ciphers/chacha.js";
import { managedNonce } from "@noble/ciphers/utils.js";
import { fromBase64Url } from "../../../session/identity/base64url.ts";
import { base64Url, utf8 } from "./digest.ts";

const cipher = managedNonce(xchacha20poly1305);

/** Encrypts a JSON value, so that only holders of the key can read it or could have made it. */
export const seal = (key: Uint8Array, value: unknown): string =>
  base64Url(cipher(key).encrypt(utf8(JSON.stringify(value))));

/** Gives undefined for whatever was not sealed with this key. */
export function unseal(key: Uint8Array, sealed: string): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(cipher(key).decrypt(fromBase64Url(sealed))));
  } catch {
    return undefined;
  }
}
