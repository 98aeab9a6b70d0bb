import { ByteReader } from "./bytes.ts";
import { checkKey, Decoder, malformed } from "./decode.ts";
import { HAS_KEYS, hashTerm, Kind } from "./format.ts";
import { compileHints, type StateHints } from "./hints.ts";
import { History } from "./history.ts";
import { KeyTable, MAX_KEYS } from "./key-table.ts";
import { isPrimitive, itemAt, MAX_STATE_BYTES, sizeOf } from "./nodes.ts";
import { positionOf, type Replica } from "./replica.ts";
import { Tree, type Edit, type EditListener, type Write } from "./tree.ts";

/** Above the host's limit, because rounded numbers and stale fast values can count for more. */
const MAX_RECEIVED_BYTES = 4 * MAX_STATE_BYTES;

const kindOf = (flags: number): number => flags & ~HAS_KEYS;

export const isFastMessage = (message: Uint8Array): boolean => message[0] === Kind.fast;

/** Whether a fast message has already brought a newer value than this edit's. */
function isOvertaken(edit: Edit, tick: number): boolean {
  if ("runs" in edit || (edit.node.fastTicks?.get(edit.key) ?? -1) <= tick) return false;
  return isPrimitive(edit.item) && isPrimitive(itemAt(edit.node, edit.key));
}

function readNewKeys(input: ByteReader, flags: number): string[] {
  if (!(flags & HAS_KEYS)) return [];
  const count = input.count();
  if (count > MAX_KEYS) malformed("it has too many keys");
  return Array.from({ length: count }, () => checkKey(input.text()));
}

function readWhole(input: ByteReader, flags: number, tick: number): Replica {
  const term = input.text();
  const hints = JSON.parse(input.text()) as StateHints;
  const table = new KeyTable();
  for (const key of readNewKeys(input, flags)) table.add(key);
  const root = new Decoder(input, (index) => table.keys[index], new Map(), false).root(compileHints(hints));
  if (sizeOf(root) > MAX_RECEIVED_BYTES) malformed("the state is too large");
  return { tree: new Tree(root), table, hints, term, tick, history: new History() };
}

function applyFast(replica: Replica, input: ByteReader, tick: number, listener: EditListener): void {
  const { tree, table } = replica;
  if (input.varint() !== hashTerm(replica.term) || tick < replica.tick) return;
  const edits = new Decoder(input, (index) => table.keys[index], tree.nodes, true).entries();
  const writes = edits.filter((edit) => !isOvertaken(edit, tick)) as Write[];
  tree.apply(writes, MAX_RECEIVED_BYTES, listener);
  for (const { node, key } of writes) (node.fastTicks ??= new Map()).set(key, tick);
}

function applyPatch(replica: Replica, message: Uint8Array, listener: EditListener): void {
  const { tree, table } = replica;
  const input = new ByteReader(message);
  const [flags, tick] = [input.varint(), input.varint()];
  const isResuming = kindOf(flags) === Kind.resume;
  if (!isResuming && kindOf(flags) !== Kind.patch) malformed("it is of an unknown kind");
  const term = isResuming ? input.text() : replica.term;
  if (isResuming && input.text() !== positionOf(replica)) malformed("it continues another state");
  const newKeys = readNewKeys(input, flags);
  const keyAt = (index: number) => table.keys[index] ?? newKeys[index - table.keys.length];
  const edits = new Decoder(input, keyAt, tree.nodes, false).entries();
  const mayBeOvertaken = !isResuming && replica.hints.fast?.length;
  tree.apply(
    mayBeOvertaken ? edits.filter((edit) => !isOvertaken(edit, tick)) : edits,
    MAX_RECEIVED_BYTES,
    listener,
  );
  if (isResuming && replica.hints.fast?.length)
    for (const node of tree.nodes.values()) node.fastTicks = undefined;
  for (const key of newKeys) table.add(key);
  replica.history.add(positionOf(replica), message);
  replica.term = term;
  replica.tick = tick;
}

/**
 * Applies a message from the host to `replica` and returns it; a whole state gives a new replica instead.
 * A malformed message throws before anything has changed, and a series stops at such a patch.
 */
export function receive(replica: Replica, message: Uint8Array, listener: EditListener): Replica {
  const kind = message[0] ?? Kind.patch;
  if (kindOf(kind) !== Kind.whole && kind !== Kind.fast && kind !== Kind.series) {
    applyPatch(replica, message, listener);
    return replica;
  }
  const input = new ByteReader(message.subarray(1));
  if (kind === Kind.fast) applyFast(replica, input, input.varint(), listener);
  else if (kind === Kind.series) while (!input.isAtEnd) applyPatch(replica, input.bytes(), listener);
  else return readWhole(input, kind, input.varint());
  return replica;
}
