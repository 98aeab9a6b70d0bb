import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../../../net/transport/seeded-random.ts";
import { VirtualClock } from "../../../../net/transport/virtual-clock.ts";
import { ControlReceiver } from "../../../../src/online/phone/control-receiver.ts";
import { ControlSender } from "../../../../src/online/phone/control-sender.ts";

/** A sender and a receiver, joined by a link that loses, repeats and reorders. */
function connect(seed: number, loss: number) {
  const clock = new VirtualClock();
  const random = seededRandom(seed);
  const link = { loss };
  const heard: string[] = [];
  const pad = { axes: [0, 0], leans: [] as number[] };
  const carry = (arrive: () => void) => {
    for (const chance of [1, 0.1])
      if (random() < chance && random() >= link.loss) clock.after(10 + 40 * random(), arrive);
  };
  const receiver = new ControlReceiver({
    setAction: (action, level) => void heard.push(`${action} ${level}`),
    update: ({ axes }) => void pad.leans.push((pad.axes = [...axes!])[0]!),
  });
  const sender: ControlSender = new ControlSender(clock, (changes) =>
    carry(() => {
      receiver.receive(structuredClone(changes));
      const { applied } = receiver;
      carry(() => sender.confirm(applied));
    }),
  );
  sender.wake();
  return { clock, link, heard, pad, sender, receiver };
}

test("through loss and reordering every press and release arrives once, in order, and the stick ends where it is", () => {
  const step = fc.record({
    action: fc.constantFrom("jump", "fire"),
    lean: fc.integer({ min: -10, max: 10 }),
    pause: fc.constantFrom(0, 0, 3, 30),
  });
  const steps = fc.array(step, { minLength: 1, maxLength: 80, size: "max" });
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 0.05, 0.5), steps, (seed, loss, steps) => {
      const { clock, heard, pad, sender } = connect(seed, loss);
      const levels = { jump: 0, fire: 0 };
      const sent = steps.map(({ action, lean, pause }) => {
        sender.set(`action:${action}`, (levels[action] = 1 - levels[action]));
        sender.set("stick", lean / 10);
        clock.advance(pause);
        return `${action} ${levels[action]}`;
      });
      clock.advance(9000);
      expect([heard, pad.axes]).toEqual([sent, [steps.at(-1)!.lean / 10, 0]]);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 40 },
  );
});

test("a flick of the stick survives an outage, though the positions on its way do not", () => {
  const { clock, link, pad, sender } = connect(1, 1);
  for (const lean of [0.1, 0.2, 0.7, 0.9, 1, 0.2, 0.1, 0]) sender.set("stick", lean);
  link.loss = 0;
  clock.advance(500);
  expect(pad.leans).toEqual([0.2, 1, 0]);
});

test("taps from before a long outage are dropped, and each control's last position is kept", () => {
  const { clock, link, heard, sender } = connect(1, 1);
  for (const level of [1, 0, 1, 0]) sender.set("action:fire", level);
  sender.set("action:jump", 1);
  clock.advance(11_000);
  link.loss = 0;
  clock.advance(500);
  expect(heard).toEqual(["fire 0", "jump 1"]);
});

test("a phone that sleeps releases what it holds and then leaves no timer", () => {
  const { clock, heard, sender } = connect(1, 0);
  sender.set("action:jump", 1);
  sender.sleep();
  clock.advance(1000);
  expect([heard, clock.pending]).toEqual([["jump 1", "jump 0"], 0]);
});

test("whatever a phone sends, the receiver throws nothing", () => {
  const change = fc.tuple(
    fc.jsonValue(),
    fc.oneof(fc.string(), fc.constant("button:1e9")),
    fc.double(),
    fc.nat(),
  );
  fc.assert(
    fc.property(fc.oneof(fc.anything(), fc.array(change)), (changes) => {
      const { receiver } = connect(1, 0);
      receiver.receive(changes);
      expect(Number.isFinite(receiver.applied)).toBe(true);
    }),
    { seed: Number(process.env.SEED ?? 1) },
  );
});
