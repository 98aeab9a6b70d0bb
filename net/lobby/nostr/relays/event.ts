/** The kinds of event that Paddock publishes. Relays store the latest listing of each author, and no others. */
export const KINDS = { listing: 30078, mail: 25078, rollCall: 25079 } as const;

/** A Nostr event, as in NIP-01. */
export interface NostrEvent {
  id: string;
  pubkey: string;
  created_at: number;
  kind: number;
  tags: string[][];
  content: string;
  sig: string;
}

/** The events of one kind that have one tag. */
export interface Topic {
  kind: number;
  tag: "d" | "t";
  value: string;
}

export type RelayFilter = Record<string, unknown>;

export const filterOf = ({ kind, tag }: Topic, values: string[]): RelayFilter => ({
  kinds: [kind],
  [`#${tag}`]: values,
});
