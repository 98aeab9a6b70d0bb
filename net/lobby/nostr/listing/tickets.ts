import type { KeyPair } from "../crypto/key-pair.ts";
import { seal } from "../crypto/seal.ts";
import { codeKeyOf } from "../names.ts";
import { MAX_CHAIN, MAX_MEMBERS, readSecrets, type ListingRecord, type Secrets } from "./record.ts";
import { ticketText } from "./succession.ts";

/** A host's place in the succession, and the serial of the tickets that it gives. */
export type Standing = Pick<ListingRecord, "founder" | "chain" | "serial" | "createdAt">;

/** The `sealed` part of a record: the lobby's seed, and a ticket for each member. */
export async function sealTickets(
  keys: KeyPair,
  { founder, chain, serial }: Standing,
  lobby: { code: string; seed: string; memberKeys: string[] },
): Promise<string> {
  const tickets = lobby.memberKeys
    .slice(0, MAX_MEMBERS)
    .map(async (key) => ({ key, ticket: await keys.sign(ticketText(founder, chain.length, serial, key)) }));
  const secrets: Secrets = { seed: lobby.seed, members: await Promise.all(tickets) };
  return seal(codeKeyOf(lobby.code), secrets);
}

/** What the holder of `key` would stand on as this host's heir, if the record has a ticket for it. */
export function standingAfter(record: ListingRecord, code: string, key: string): Standing | undefined {
  const { founder, chain, serial, createdAt } = record;
  const ticket = readSecrets(record, code)?.members.find((member) => member.key === key)?.ticket;
  if (!ticket || chain.length >= MAX_CHAIN) return undefined;
  return { founder, chain: [...chain, { key, serial, ticket }], serial: 0, createdAt };
}
