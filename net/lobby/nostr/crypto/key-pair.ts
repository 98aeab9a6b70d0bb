/** A machine's P-256 key pair for one session. Keys and signatures are in base64url. */
export interface KeyPair {
  readonly publicKey: string;
  sign(text: string): Promise<string>;
  /** The secret that this pair shares with another. Rejects if `publicKey` is not on the curve. */
  agree(publicKey: string): Promise<Uint8Array>;
}

/**
 * Listings and offers carry our own P-256 signatures, and a Nostr signature only because relays ask for one.
 * Browsers check P-256 natively, many times faster than script checks secp256k1, which a long list needs.
 */
export interface Curve {
  generate(): Promise<KeyPair>;
  /** Never rejects. */
  verify(publicKey: string, text: string, signature: string): Promise<boolean>;
}

export const PUBLIC_KEY_LENGTH = 87;
export const SIGNATURE_LENGTH = 86;
