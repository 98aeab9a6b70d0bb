import { NetworkString } from "../../codec/index.ts";
import type { Signal } from "../../transport/direct-path.ts";
import { bytesOf, hexOf } from "./candidates.ts";
import { readDescription, writeDescription } from "./description.ts";
import { checksum, damaged, readTexts, writeText, type TextKind } from "./text.ts";

const ADDRESS_BYTES = 4;

export interface Reply {
  /** The address that the invite gave its guest. */
  guest: string;
  signals: Signal[];
}

export interface Invite extends Reply {
  host: string;
  epoch: number;
  /** `hashOf` the game's name, and of its version. */
  game: number;
  version: number;
}

export const newAddress = (): string => hexOf(crypto.getRandomValues(new Uint8Array(ADDRESS_BYTES)));

export const hashOf = (name: string): number => checksum(new TextEncoder().encode(name));

const addressBytes = (address: string): Uint8Array => Uint8Array.from(bytesOf(address));
const readAddress = (input: NetworkString): string => hexOf(input.getBytes(ADDRESS_BYTES));

function readAll<Letter>(kind: TextKind, pasted: string, read: (input: NetworkString) => Letter): Letter[] {
  const payloads = readTexts(kind, pasted);
  try {
    return payloads.map((payload) => read(new NetworkString(payload)));
  } catch {
    throw damaged(kind);
  }
}

export function writeInvite({ game, version, host, epoch, guest, signals }: Invite): string {
  const out = new NetworkString().addUInt16(game).addUInt16(version).addUInt16(epoch);
  writeDescription(out.append(addressBytes(host)).append(addressBytes(guest)), signals);
  return writeText("invite", out.bytes);
}

/** Of several in one text, the last. */
export const readInvite = (pasted: string): Invite =>
  readAll("invite", pasted, (input) => ({
    game: input.getUInt16(),
    version: input.getUInt16(),
    epoch: input.getUInt16(),
    host: readAddress(input),
    guest: readAddress(input),
    signals: readDescription(input, "offer"),
  })).at(-1)!;

export function writeReply({ guest, signals }: Reply): string {
  const out = new NetworkString().append(addressBytes(guest));
  writeDescription(out, signals);
  return writeText("reply", out.bytes);
}

export const readReplies = (pasted: string): Reply[] =>
  readAll("reply", pasted, (input) => ({
    guest: readAddress(input),
    signals: readDescription(input, "answer"),
  }));
