import * as v from "valibot";
import { MAX_LOBBY_DATA_BYTES, MAX_NAME, MAX_PLAYER_NAME, MAX_PLAYERS } from "../../../session/limits.ts";
import { PUBLIC_KEY_LENGTH, SIGNATURE_LENGTH, type Curve, type KeyPair } from "../crypto/key-pair.ts";
import { unseal } from "../crypto/seal.ts";
import { codeKeyOf, codeOf } from "../names.ts";

const FORMAT = 1;
/** Each change of host adds a link of about 200 characters. */
export const MAX_CHAIN = 128;
export const MAX_STAMPS = 8;
export const MAX_MEMBERS = 128;

const text = (max: number) => v.pipe(v.string(), v.maxLength(max));
const count = (max = Number.MAX_SAFE_INTEGER) =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(max));
const publicKey = v.pipe(v.string(), v.length(PUBLIC_KEY_LENGTH));
const signature = v.pipe(v.string(), v.length(SIGNATURE_LENGTH));

const summarySchema = v.object({
  name: text(MAX_NAME),
  hostName: text(MAX_PLAYER_NAME),
  players: count(MAX_PLAYERS),
  maxPlayers: count(MAX_PLAYERS),
  open: v.boolean(),
  locked: v.boolean(),
  data: v.pipe(
    v.record(v.string(), v.union([v.string(), v.pipe(v.number(), v.finite()), v.boolean()])),
    // JSON takes up to six characters for a byte.
    v.check((data) => JSON.stringify(data).length <= 6 * MAX_LOBBY_DATA_BYTES),
  ),
});

const recordSchema = v.object({
  format: v.literal(FORMAT),
  version: text(MAX_NAME),
  /** The first host's key, and each later host's with the ticket that the one before gave it. */
  founder: publicKey,
  chain: v.pipe(
    v.array(v.object({ key: publicKey, serial: count(), ticket: signature })),
    v.maxLength(MAX_CHAIN),
  ),
  /** Rises when a member goes, which voids the tickets given before. */
  serial: count(),
  epoch: count(),
  /** Rises with each record that this host publishes. */
  revision: count(),
  presence: v.picklist(["live", "away", "closed"]),
  /** Absent for a private lobby, and once the host has gone. */
  shown: v.optional(v.object({ game: text(MAX_NAME), lobby: summarySchema })),
  /** When the lobby began, by its first host's clock. */
  createdAt: count(),
  /** When this was published: by the host's clock, and by each other clock that the host has heard from. */
  stamps: v.pipe(v.array(v.number()), v.minLength(1), v.maxLength(MAX_STAMPS)),
  /** No more heartbeats follow unless someone calls the roll. */
  isLast: v.boolean(),
  /** Quick play made the lobby, and may yet give it up for another. */
  isForming: v.boolean(),
  /** `Secrets`, for those who have the code. */
  sealed: v.string(),
});

const secretsSchema = v.object({
  seed: text(MAX_NAME),
  members: v.pipe(v.array(v.object({ key: publicKey, ticket: signature })), v.maxLength(MAX_MEMBERS)),
});

/** The content of a listing's event. */
export type ListingRecord = v.InferOutput<typeof recordSchema>;
export type Secrets = v.InferOutput<typeof secretsSchema>;

/** A record of the right shape whose signatures have not been checked. */
export interface SignedRecord {
  record: ListingRecord;
  json: string;
  signature: string;
}

const signedText = (json: string): string => `paddock listing ${json}`;

export const hostKeyOf = ({ founder, chain }: Pick<ListingRecord, "founder" | "chain">): string =>
  chain.at(-1)?.key ?? founder;

export async function writeRecord(keys: KeyPair, record: Omit<ListingRecord, "format">): Promise<string> {
  const json = JSON.stringify({ format: FORMAT, ...record });
  return (await keys.sign(signedText(json))) + json;
}

export function readRecord(content: string): SignedRecord | undefined {
  const json = content.slice(SIGNATURE_LENGTH);
  try {
    const { success, output } = v.safeParse(recordSchema, JSON.parse(json), { abortEarly: true });
    return success ? { record: output, json, signature: content.slice(0, SIGNATURE_LENGTH) } : undefined;
  } catch {
    return undefined;
  }
}

export const isSignedByHost = (curve: Curve, { record, json, signature }: SignedRecord): Promise<boolean> =>
  curve.verify(hostKeyOf(record), signedText(json), signature);

/** Gives undefined unless the record is of the lobby that has this code. */
export function readSecrets(record: ListingRecord, code: string): Secrets | undefined {
  const { success, output } = v.safeParse(secretsSchema, unseal(codeKeyOf(code), record.sealed));
  return success && codeOf(record.founder, output.seed) === code ? output : undefined;
}
