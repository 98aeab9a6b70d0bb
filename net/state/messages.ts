import { ByteWriter } from "./bytes.ts";
import type { ChangeSet } from "./change-set.ts";
import { Encoder } from "./encode.ts";
import { HAS_KEYS, hashTerm, Kind } from "./format.ts";
import type { Replica } from "./replica.ts";

function begin({ table, tick }: Replica, kind: number, fields: string[], firstNewKey: number): Encoder {
  const encoder = new Encoder(table);
  const { out } = encoder;
  const newKeys = table.keys.slice(firstNewKey);
  out.varint(kind | (newKeys.length > 0 ? HAS_KEYS : 0));
  out.varint(tick);
  for (const field of fields) out.text(field);
  if (newKeys.length > 0) out.varint(newKeys.length);
  for (const key of newKeys) out.text(key);
  return encoder;
}

export function encodeWhole(replica: Replica): Uint8Array {
  const encoder = begin(replica, Kind.whole, [replica.term, JSON.stringify(replica.hints)], 0);
  encoder.value(replica.tree.root, replica.tree.root.rule);
  return encoder.out.finish();
}

export function encodePatch(replica: Replica, set: ChangeSet, resumesFrom?: string): Uint8Array {
  const encoder =
    resumesFrom === undefined
      ? begin(replica, Kind.patch, [], set.firstNewKey)
      : begin(replica, Kind.resume, [replica.term, resumesFrom], set.firstNewKey);
  set.changes.forEach((change, node) => node.isLive && encoder.change(node, change));
  return encoder.out.finish();
}

export function beginFast({ table, term }: Replica, tick: number): Encoder {
  const encoder = new Encoder(table);
  for (const field of [Kind.fast, tick, hashTerm(term)]) encoder.out.varint(field);
  return encoder;
}

export function encodeSeries(messages: Uint8Array[]): Uint8Array {
  const out = new ByteWriter();
  out.varint(Kind.series);
  for (const message of messages) out.bytes(message);
  return out.finish();
}
