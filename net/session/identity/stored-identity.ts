import { generateKey, hasWebCrypto, identityOf, type Identity } from "./keys.ts";

/** Stored as `{ "version": 1, "value": <the private key as a JSON Web Key> }`. */
const FORMAT_VERSION = 1;

/** What `loadIdentity` takes. */
export interface IdentityOptions {
  /** Each game has a key of its own, so that a player cannot be followed from one game to another. */
  game: string;
  /** Where the key is kept; `localStorage` by default. */
  storage?: { getItem(key: string): string | null; setItem(key: string, value: string): void };
}

async function readIdentity(text: string | null): Promise<Identity | undefined> {
  try {
    const { version, value } = JSON.parse(text ?? "") as { version: unknown; value: JsonWebKey };
    return version === FORMAT_VERSION ? await identityOf(value, true) : undefined;
  } catch {
    return undefined;
  }
}

/** A key that is damaged or from a newer release is never overwritten: a spare one is kept beside it. */
async function storedIdentity(options: IdentityOptions): Promise<Identity | undefined> {
  const storage = options.storage ?? globalThis.localStorage;
  const name = `paddock.${options.game}.identity`;
  for (const key of [name, `${name}.spare`]) {
    if (storage.getItem(key) === null) {
      const text = JSON.stringify({ version: FORMAT_VERSION, value: await generateKey() });
      // Another tab may have stored one while this one was being made.
      if (storage.getItem(key) === null) storage.setItem(key, text);
    }
    const identity = await readIdentity(storage.getItem(key));
    if (identity) return identity;
  }
  return undefined;
}

/**
 * This browser's identity in a game, made on first use. Where storage is blocked or full, it gives one with
 * `isStored: false`. Where there is no WebCrypto, as on a page served over plain HTTP, it gives `undefined`.
 * @example const identity = await loadIdentity({ game: "karts" });
 */
export async function loadIdentity(options: IdentityOptions): Promise<Identity | undefined> {
  if (!hasWebCrypto()) return undefined;
  const stored = await storedIdentity(options).catch(() => undefined);
  return stored ?? identityOf(await generateKey(), false);
}
