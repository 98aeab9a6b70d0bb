import fc from "fast-check";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { datagramChecksum } from "../../../net/enet/crc32.ts";
import { Fifo } from "../../../net/enet/fifo.ts";
import { TimerHeap } from "../../../net/enet/timer-heap.ts";
import { upTo } from "../../support/up-to.ts";

const runs = { seed: 1, numRuns: 200 };

test("a Fifo behaves as an array does", () => {
  fc.assert(
    fc.property(fc.array(fc.option(fc.nat(), { freq: 2 }), { maxLength: 300, size: "max" }), (steps) => {
      const fifo = new Fifo<number>();
      const array: number[] = [];
      for (const step of steps) {
        if (step === null) expect(fifo.shift()).toBe(array.shift());
        else [fifo, array].forEach((queue) => queue.push(step));
      }
      expect(upTo(fifo.length + 1).map((index) => fifo.at(index))).toEqual([...array, undefined]);
    }),
    runs,
  );
});

test("a TimerHeap always has the earliest item first", () => {
  const step = fc.tuple(fc.nat(19), fc.option(fc.nat(50)));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 150, size: "max" }), (steps) => {
      const heap = new TimerHeap();
      const items = upTo(20).map(() => ({ dueAt: 0, slot: -1 }));
      const model = new Map<number, number>();
      for (const [index, dueAt] of steps) {
        if (dueAt === null) heap.delete(items[index]!);
        else heap.set(items[index]!, dueAt);
        model.set(index, dueAt ?? Infinity);
        expect(heap.first?.dueAt ?? Infinity).toBe(Math.min(...model.values()));
      }
    }),
    runs,
  );
});

test("the checksum is zlib's CRC32 of the datagram with the connect id in its place", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 8 }), fc.nat(0xffffffff), (datagram, connectId) => {
      const filled = Buffer.from(datagram);
      filled.writeUInt32BE(connectId, 4);
      expect(datagramChecksum(datagram, 4, connectId)).toBe(crc32(filled));
    }),
    runs,
  );
});
