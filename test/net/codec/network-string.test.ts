import fc from "fast-check";
import { expect, test } from "vitest";
import { NetworkString } from "../../../net/codec/index.ts";

const hex = ({ bytes }: NetworkString): string => Buffer.from(bytes).toString("hex");
const fromHex = (text: string): NetworkString => new NetworkString(Buffer.from(text, "hex"));

type Write = (message: NetworkString) => unknown;

const LAYOUTS: [write: string, read: string, value: unknown, bytes: string][] = [
  ["addUInt8", "getUInt8", 255, "ff"],
  ["addInt8", "getInt8", -128, "80"],
  ["addChar", "getChar", "A", "41"],
  ["addUInt16", "getUInt16", 0xfe01, "fe01"],
  ["addInt16", "getInt16", -2, "fffe"],
  ["addInt24", "getInt24", -0x800000, "800000"],
  ["addInt24", "getInt24", 0x7f0102, "7f0102"],
  ["addUInt32", "getUInt32", 0xfe010203, "fe010203"],
  ["addTime", "getTime", 120, "00000078"],
  ["addUInt64", "getUInt64", 0xfe01020304050607n, "fe01020304050607"],
  ["addFloat", "getFloat", 1.5, "3fc00000"],
  ["addFloat", "getFloat", -Infinity, "ff800000"],
  ["addVec3", "getVec3", { x: 1, y: 2, z: -2 }, "3f80000040000000c0000000"],
  ["addQuat", "getQuat", { x: 0, y: 1, z: 2, w: -2 }, "000000003f80000040000000c0000000"],
  ["encodeString", "decodeString", "\ufeffhé", "06efbbbf68c3a9"],
  ["encodeString16", "decodeString16", "a🏁", "0002000000610001f3c1"],
];

const call = (message: NetworkString, method: string, value?: unknown): unknown =>
  (message[method as keyof NetworkString] as (value: unknown) => unknown).call(message, value);

test.for(LAYOUTS)("%s and %s use the documented layout", ([write, read, value, bytes]) => {
  const message = new NetworkString();
  call(message, write, value);
  expect(hex(message)).toBe(bytes);
  expect(call(fromHex(bytes), read)).toEqual(value);
});

test.for(LAYOUTS)("what %s wrote cannot be read with its last byte missing", ([, read, , bytes]) => {
  const message = fromHex(`00${bytes.slice(0, -2)}`).skip(1);
  expect(() => call(message, read)).toThrow(/^Cannot read .* at byte 1: needs \d+ bytes, \d+ left$/);
  expect(message.offset).toBe(1);
});

test("any sequence of values is read back as it was written", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...LAYOUTS), { maxLength: 80, size: "max" }), (layouts) => {
      const message = new NetworkString();
      for (const [write, , value] of layouts) call(message, write, value);
      expect(layouts.map(([, read]) => call(message, read))).toEqual(layouts.map(([, , value]) => value));
      expect(message.size).toBe(0);
    }),
    { seed: 1 },
  );
});

test("reading any bytes in any way gives a value or a RangeError, and stays within them", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), fc.array(fc.constantFrom(...LAYOUTS)), (bytes, layouts) => {
      const message = new NetworkString(bytes);
      for (const [, read] of layouts) {
        try {
          call(message, read);
        } catch (error) {
          expect(String(error)).toMatch(/^RangeError: Cannot read/);
        }
        expect(message.offset).toBeLessThanOrEqual(bytes.length);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.for<[string, Write]>([
  ["256 as UInt8", (message) => message.addUInt8(256)],
  ["-1 as UInt16", (message) => message.addUInt16(-1)],
  ["1.5 as UInt32", (message) => message.addUInt32(1.5)],
  ["8388608 as Int24", (message) => message.addInt24(0x800000)],
  ["-1 as UInt64", (message) => message.addUInt64(-1n)],
  ["1e+39 as a 32-bit float", (message) => message.addVec3({ x: 0, y: 0, z: 1e39 })],
  ['"€" as one byte', (message) => message.addChar("€")],
  ["a string of 256 bytes", (message) => message.encodeString("é".repeat(128))],
  ["a string of 4 characters", (message) => message.encodeString16("four", 3)],
])("writing %s throws and writes nothing", ([what, write]) => {
  const message = new NetworkString();
  expect(() => write(message)).toThrow(`Cannot write ${what}`);
  expect(message.totalSize).toBe(0);
});

test("a string longer than the reader allows is refused", () => {
  expect(() => new NetworkString().encodeString16("four").decodeString16(3)).toThrow("the limit is 3");
});

test("skip, reset and append work on the unread part", () => {
  const message = fromHex("01020304").skip(1);
  expect([message.size, message.totalSize, [...message.getBytes(1)]]).toEqual([3, 4, [2]]);
  expect(hex(fromHex("ff").append(message))).toBe("ff0304");
  expect(() => message.skip(3)).toThrow("needs 3 bytes, 2 left");
  expect(message.reset().getUInt8()).toBe(1);
});

test("writing after given bytes leaves their buffer alone", () => {
  const buffer = Uint8Array.of(1, 2, 3, 4);
  expect(hex(new NetworkString(buffer.subarray(1, 3)).addUInt8(9))).toBe("020309");
  expect([...buffer]).toEqual([1, 2, 3, 4]);
});

test("the hex dump shows offsets, pairs of bytes and ASCII", () => {
  expect(new NetworkString().encodeString("Tux wins the race!").getLogMessage("> ").split("\n")).toEqual([
    "> 0000 : 1254 7578 2077 696e 7320 7468 6520 7261  .Tux wins the ra",
    "> 0010 : 6365 21                                  ce!",
  ]);
});
