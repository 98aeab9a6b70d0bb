import { decodeValue, encodeValue } from "../codec/index.ts";
import { deflate } from "../session/deflate.ts";
import { LobbyError } from "../session/lobby-error.ts";
import type { Signal } from "../transport/direct-path.ts";

const VERSION = 1;
const MAX_BYTES = 65_536;

export interface Letters {
  invite: { game: string; version: string; key: string; signals: Signal[] };
  reply: { key: string; signals: Signal[] };
}

/** One word of URL-safe text, so that a chat program neither breaks nor restyles it. */
export function writeLetter<Kind extends keyof Letters>(kind: Kind, letter: Letters[Kind]): string {
  const base64 = btoa(String.fromCharCode(...deflate.compress(encodeValue(letter))));
  return `paddock-${kind}-${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", ".").replaceAll("=", "")}`;
}

export function readLetter<Kind extends keyof Letters>(kind: Kind, text: string): Letters[Kind] {
  const parts =
    text.length <= MAX_BYTES && /paddock-(invite|reply)-(\d+)\.([\w.-]+)/.exec(text.replace(/\s/g, ""));
  if (!parts) throw new LobbyError("invalid", `this text is no ${kind}`);
  const [, foundKind, version, body = ""] = parts;
  if (foundKind !== kind) throw new LobbyError("invalid", `this text is the ${foundKind}, not the ${kind}`);
  if (Number(version) !== VERSION) throw new LobbyError("wrong-version");
  try {
    const bytes = Uint8Array.from(atob(body.replaceAll("-", "+").replaceAll(".", "/")), (letter) =>
      letter.charCodeAt(0),
    );
    const letter = decodeValue(deflate.decompress(bytes, MAX_BYTES)) as Letters[Kind];
    if (typeof letter.key === "string" && letter.signals.every((signal) => signal.type)) return letter;
  } catch {
    // The same to the player as a letter of the wrong shape.
  }
  throw new LobbyError("invalid", `the ${kind} is damaged or cut short; copy all of it`);
}
