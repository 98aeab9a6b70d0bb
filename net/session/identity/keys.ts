import { fromBase64Url, toBase64Url } from "./base64url.ts";

// P-256 rather than Ed25519, which the oldest browsers that Paddock supports do not have.
const CURVE = { name: "ECDSA", namedCurve: "P-256" };
const SIGNING = { name: "ECDSA", hash: "SHA-256" };
/** Lengths in base64url, of 65 and 64 bytes. */
const ID_LENGTH = 87;
const SIGNATURE_LENGTH = 86;

/** A key pair that stands for one player. */
export interface Identity {
  /** The public key, as 87 characters of base64url. Other players see it as `player.identity`. */
  readonly id: string;
  /** False if the key could not be stored, so that it lasts only until the page closes. */
  readonly isStored: boolean;
  /** Signs a text, for `verifySignature` to check on any machine. */
  sign(text: string): Promise<string>;
}

/** Browsers have WebCrypto only on pages served over HTTPS or from localhost. */
export const hasWebCrypto = (): boolean => globalThis.crypto?.subtle !== undefined;

const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

export async function generateKey(): Promise<JsonWebKey> {
  const { privateKey } = await crypto.subtle.generateKey(CURVE, true, ["sign"]);
  const { kty, crv, x, y, d } = await crypto.subtle.exportKey("jwk", privateKey);
  return { kty, crv, x, y, d };
}

/** Rejects if `key` is not a private key on our curve. */
export async function identityOf(key: JsonWebKey, isStored: boolean): Promise<Identity> {
  const { kty, crv, x, y } = key;
  const privateKey = await crypto.subtle.importKey("jwk", key, CURVE, false, ["sign"]);
  const publicKey = await crypto.subtle.importKey("jwk", { kty, crv, x, y }, CURVE, true, ["verify"]);
  return {
    id: toBase64Url(await crypto.subtle.exportKey("raw", publicKey)),
    isStored,
    sign: async (text) => toBase64Url(await crypto.subtle.sign(SIGNING, privateKey, utf8(text))),
  };
}

/**
 * Whether the identity `id` signed `text`. It never rejects: whatever is malformed gives false.
 * @example const isTheirs = await verifySignature(id, `score ${score}`, signature);
 */
export async function verifySignature(id: unknown, text: string, signature: unknown): Promise<boolean> {
  if (typeof id !== "string" || id.length !== ID_LENGTH) return false;
  if (typeof signature !== "string" || signature.length !== SIGNATURE_LENGTH) return false;
  try {
    const key = await crypto.subtle.importKey("raw", fromBase64Url(id), CURVE, true, ["verify"]);
    // One key can be spelled in several ways, and a kick must hold against them all.
    if (toBase64Url(await crypto.subtle.exportKey("raw", key)) !== id) return false;
    return await crypto.subtle.verify(SIGNING, key, fromBase64Url(signature), utf8(text));
  } catch {
    return false;
  }
}
