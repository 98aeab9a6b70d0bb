import fc from "fast-check";
import { encodeValue } from "solid-paddock/net";
import { expect, test } from "vitest";
import { FrameCodec } from "../../../net/session/core/wire/frame-codec.ts";
import { FIELDS, type Frame } from "../../../net/session/core/wire/frames.ts";
import { forge } from "./forge.ts";
import { createWorld, heard, pass } from "./world.ts";

test("any event comes through the codec as it was sent, before and after its name is known", () => {
  const ids = fc.option(fc.array(fc.nat(), { maxLength: 3 }));
  const event = fc.record({
    from: fc.nat(),
    sequence: fc.maxSafeNat(),
    name: fc.option(fc.oneof(fc.constantFrom("", "chat"), fc.string({ unit: "binary", maxLength: 30 }))),
    payload: fc.uint8Array({ maxLength: 8 }),
    channel: fc.nat(254),
    delivery: fc.constantFrom("reliable" as const, "unreliable" as const),
    to: ids,
    except: ids,
  });
  fc.assert(
    fc.property(fc.array(event), (events) => {
      const got: (Frame | undefined)[] = [];
      const receiver: FrameCodec = new FrameCodec((...message) => sender.receive(...message));
      const sender = new FrameCodec((...message) => got.push(receiver.receive(...message)));
      const frames = events.map((each) => ({ type: "event", event: each, stream: 0, passOn: true }) as const);
      for (const frame of frames) sender.send(frame, 0, frame.event.delivery);
      expect(got).toEqual(frames);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("whatever frames a guest sends to the host and over the mesh, the others play on", async () => {
  const field = fc.oneof(
    fc.nat(3),
    fc.constantFrom(null, "", [], {}, true),
    fc.uint8Array(),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const frame = fc.tuple(fc.nat(Object.keys(FIELDS).length), fc.array(field, { maxLength: 5 }));
  const bytes = fc.oneof(
    frame.map(([type, fields]) => encodeValue([type, ...fields])),
    fc.uint8Array({ minLength: 1 }),
  );
  for (const batch of fc.sample(fc.array(bytes, { minLength: 4, maxLength: 4 }), { seed: 1, numRuns: 12 })) {
    const [a, b, c] = (await createWorld(1, { links: { delay: 5 } }).lobby(3, { state: { laps: 3 } }))
      .sessions;
    const inbox = heard(c);
    for (const message of batch) for (const to of [a, c]) forge(b, to, message);
    await pass(100);
    a.emit("chat", "still here");
    await pass(100);
    expect([a.isHost, c.status, c.state, inbox]).toEqual([true, "connected", { laps: 3 }, ["still here"]]);
  }
});
