import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeValue, encodeValue } from "../../../net/codec/index.ts";
import { seededRandom } from "../../../net/transport/simulated-link.ts";

const { value: values } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small" },
    fc.constantFrom(null, true, false),
    fc.maxSafeInteger(),
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.string({ unit: "binary", maxLength: 300, size: "max" }),
    fc.uint8Array({ maxLength: 300, size: "max" }),
    fc.date({ noInvalidDate: true }),
    fc.array(tie("value"), { maxLength: 20 }),
    fc.dictionary(
      fc.string().filter((key) => key !== "__proto__"),
      tie("value"),
      { maxKeys: 20 },
    ),
  ),
}));

const nested = (depth: number): unknown => (depth === 0 ? 1 : [nested(depth - 1)]);

test("any supported value comes back equal", () => {
  fc.assert(
    fc.property(values, (value) => void expect(decodeValue(encodeValue(value))).toEqual(value)),
    { seed: 1, numRuns: 500 },
  );
});

test("long strings, arrays and maps, and the deepest nesting, come back equal", () => {
  const long = Array.from({ length: 70_000 }, (_, index) => index);
  const value = ["x".repeat(70_000), long, long.slice(0, 300), { ...long }, nested(63)];
  expect(JSON.stringify(decodeValue(encodeValue(value)))).toBe(JSON.stringify(value));
});

test("values are plain MessagePack, without their undefined properties", () => {
  expect([...encodeValue({ a: [1, undefined], b: undefined })]).toEqual([0x81, 0xa1, 0x61, 0x92, 0x01, 0xc0]);
});

const loop: Record<string, unknown> = {};
loop.self = loop;

test.for<[string, unknown]>([
  ["value.karts[1]: a Map", { karts: [1, new Map()] }],
  ["value: a Float32Array", new Float32Array(1)],
  ["value.run: a Function", { run() {} }],
  ["value[0]: a BigInt", [1n]],
  ["the date is invalid", new Date(NaN)],
  ["it contains itself", loop],
  ["nested more than 64 deep", nested(65)],
  ['"__proto__"', JSON.parse('{ "__proto__": 1 }')],
  ["more than 4194304 items", new Array(2 ** 22 + 1).fill(0)],
])("encoding refuses what would not come back: %s", ([message, value]) => {
  expect(() => encodeValue(value)).toThrow(message);
});

test.for([
  ["", "runs past the end"],
  ["ddffffffff", "runs past the end"],
  ["c6ffffffff00", "runs past the end"],
  ["dc7fff".repeat(30_000), "nested more than 64 deep"],
  ["0101", "Extra 1"],
  ["c1", "Unrecognized"],
  ["81a95f5f70726f746f5f5f80", "__proto__"],
])("malformed value %# is refused with its cause", ([bytes, message]) => {
  expect(() => decodeValue(Buffer.from(bytes!, "hex"))).toThrow(message);
});

test("damaged values decode or throw a RangeError, and nothing else", () => {
  const random = seededRandom(1);
  const below = (limit: number) => Math.floor(random() * limit);
  const samples = fc.sample(values, { seed: 1, numRuns: 300 }).map(encodeValue);
  const outcomes = new Set<string>();
  for (let run = 0; run < 20_000 * Number(process.env.FUZZ ?? 1); run++) {
    const bytes = samples[below(samples.length)]!.slice();
    for (let changes = 1 + below(3); changes > 0; changes--) bytes[below(bytes.length)] = 0x80 + below(0x80);
    try {
      decodeValue(bytes);
      outcomes.add("value");
    } catch (error) {
      outcomes.add(String(error).slice(0, 33));
    }
  }
  expect(outcomes).toEqual(new Set(["value", "RangeError: Cannot decode a value"]));
  expect(Object.keys(Object.prototype)).toEqual([]);
});
