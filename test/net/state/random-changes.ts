import fc from "fast-check";

const key = fc.constantFrom("a", "b", "c", "id", "x", "7", "toString", "a key\ud83d");
const primitive = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  fc.double().map((value) => value + 0),
  fc.maxSafeInteger(),
  fc.string({ unit: "binary", maxLength: 40 }),
  fc.constantFrom(null, true, false),
);

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { arbitrary: primitive, weight: 4 },
    { arbitrary: fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.date({ noInvalidDate: true })), weight: 1 },
    { arbitrary: fc.array(tie("value"), { maxLength: 7 }), weight: 4 },
    { arbitrary: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }), weight: 4 },
  ),
}));

export const state = fc.record({ a: value, b: fc.array(value), c: value }, { noNullPrototype: true });

const isContainer = (item) =>
  Array.isArray(item) || Object.prototype.toString.call(item) === "[object Object]";
/** Unlike structuredClone this reads through drafts, and it shares nothing. */
export const copy = (item) =>
  Array.isArray(item)
    ? Array.from(item, (inner) => copy(inner) ?? null)
    : isContainer(item)
      ? Object.fromEntries(Object.entries(item).map(([name, inner]) => [name, copy(inner)]))
      : structuredClone(item);

function descend(root, route) {
  let node = root;
  for (const turn of route) {
    const inner = Object.keys(node)
      .sort()
      .filter((name) => isContainer(node[name]));
    if (inner.length > 0) node = node[inner[turn % inner.length]];
  }
  return node;
}

const rank = (item) => (isContainer(item) ? Object.keys(item).length : String(item).length);

const arrayEdits = [
  (list, { item }) => list.push(item),
  (list) => list.pop(),
  (list) => list.shift(),
  (list, { item }) => list.unshift(item),
  (list, { i, j, item }) => list.splice(i - 3, j % 3, item),
  (list, { i }) => list.splice(i),
  (list) => list.sort((a, b) => rank(a) - rank(b)),
  (list) => list.reverse(),
  (list, { i, item }) => (list[i % (list.length + 1)] = item),
  (list, { i, j }) => list.length > 0 && (list[i % list.length] = j + 0.26),
  (list, { i }) => (list.length = Math.min(list.length, i)),
  (list, { i, j }) => list.splice(j, 0, ...list.splice(i, 1)),
  (list, { i, j }) => i < list.length && j < list.length && ([list[i], list[j]] = [list[j], list[i]]),
];

function editRecord(record, { kind, name, other, item, i }) {
  const old = Object.hasOwn(record, name) ? record[name] : undefined;
  if (kind % 7 === 0) delete record[name];
  else if (kind % 7 === 1 && old !== undefined) {
    delete record[name];
    record[other] = i % 2 ? old : { inner: old };
  } else if (kind % 7 === 2 && Array.isArray(old)) record[name] = old.filter((_, index) => index !== i);
  else if (kind % 7 === 3 && Array.isArray(old)) record[name] = [item, ...copy(old).reverse()];
  else if (kind % 7 === 3 && isContainer(old)) record[name] = { ...old, [other]: item };
  else if (kind % 7 === 4 && old instanceof Uint8Array) old.fill(i);
  else if (kind % 7 >= 5) record[Object.keys(record).sort()[i % 3] ?? name] = i + kind / 7;
  else record[name] = item;
}

const small = fc.nat(6);
/** One edit somewhere in a state. It does the same to a draft and to plain data. */
export const edit = fc.record({
  route: fc.array(small, { maxLength: 3 }),
  kind: fc.nat(90),
  i: small,
  j: small,
  name: key,
  other: key,
  item: value,
});

export function applyEdit(root, step): void {
  const node = descend(root, step.route);
  const own = { ...step, item: copy(step.item) };
  if (Array.isArray(node)) arrayEdits[step.kind % arrayEdits.length](node, own);
  else editRecord(node, own);
}
