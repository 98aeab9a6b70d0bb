import fc from "fast-check";
import { expect, test } from "vitest";
import { ReplicatedState } from "../../../net/state/index.ts";
import { applyEdit, copy, edit, state } from "./random-changes.ts";

/** `SEED=7 RUNS=20000` tries other cases. */
const runs = (numRuns: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? numRuns),
});
const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
const inOrder = (value) => JSON.stringify(value);

test("any changes give what they give to plain data, on the host and on guests however far behind", () => {
  const step = fc.record({ edits, form: fc.nat(3), takers: fc.nat(7) });
  fc.assert(
    fc.property(state, fc.array(step, { maxLength: 15, size: "max" }), (initial, steps) => {
      const model = copy(initial);
      const host = new ReplicatedState(initial);
      host.lead("1");
      const guests = [0, 1, 2].map(() => ({ state: new ReplicatedState(), feed: host.feed() }));
      const catchUp = ({ state, feed }) => {
        const message = feed.take();
        if (message) state.receive(message);
        expect(state.value).toEqual(model);
        expect(inOrder(state.value)).toBe(inOrder(host.value));
      };
      for (const { edits, form, takers } of steps) {
        const [before, beforeCopy] = [host.value, copy(host.value)];
        const run = (target) => edits.forEach((one) => applyEdit(target, one));
        run(model);
        if (form === 0) host.set(() => copy(model));
        else if (form === 1) host.set((draft) => (run(draft), { ...draft }));
        else host.set(run);
        expect(host.value).toEqual(model);
        expect(before).toEqual(beforeCopy);
        guests.filter((_, index) => takers & (1 << index)).forEach(catchUp);
      }
      guests.forEach(catchUp);
    }),
    runs(100),
  );
}, 600_000);

test("replicas end equal through rounding, lost and reordered fast messages, and changes of host", () => {
  const hints = fc.constantFrom(
    { fast: ["*"] },
    { fast: ["b", "*.a"], precision: { a: 0.1, "*.*.x": "float32" as const, b: 5 } },
    {},
  );
  const step = fc.record({
    edits,
    wait: fc.constantFrom(0, 16, 200),
    deliveries: fc.array(fc.record({ guest: fc.nat(2), what: fc.nat(3), which: fc.nat(5) })),
    heir: fc.nat(24),
  });
  fc.assert(
    fc.property(state, hints, fc.array(step, { maxLength: 20, size: "max" }), (initial, hints, steps) => {
      let [now, term] = [0, 0];
      let host = new ReplicatedState(initial, hints);
      const connect = (state, fast = []) => ({ state, feed: host.feed(state.position), reliable: [], fast });
      host.lead("0");
      let guests = [0, 1, 2].map(() => connect(new ReplicatedState()));
      for (const guest of guests) guest.state.receive(guest.feed.take());
      for (const { edits, wait, deliveries, heir } of steps) {
        host.set((draft) => edits.forEach((one) => applyEdit(draft, one)));
        const fast = host.takeFast((now += wait));
        for (const guest of guests) guest.fast.push(...fast);
        for (const { guest, what, which } of deliveries) {
          const { state, feed, reliable, fast } = guests[guest];
          if (what === 0) reliable.push(...[feed.take()].filter(Boolean));
          else if (what === 1) for (const message of reliable.splice(0, which)) state.receive(message);
          else if (fast.length > 0) state.receive(fast.at(-1 - (which % fast.length)));
        }
        if (heir < guests.length) {
          [host, guests[heir].state] = [guests[heir].state, host];
          if (wait === 16) host.receive(guests[(heir + 1) % 3].state.since(host.position));
          host.lead(String(++term));
          guests = guests.map((guest) => connect(guest.state));
        }
      }
      while (host.deadline !== undefined) host.takeFast((now = host.deadline));
      for (const { state, feed, reliable, fast } of guests) {
        for (const message of [...reliable, feed.take(), ...fast]) if (message) state.receive(message);
        expect(state.value).toEqual(host.value);
        expect(inOrder(state.value)).toBe(inOrder(host.value));
      }
    }),
    runs(100),
  );
}, 600_000);

test("a damaged message is applied or refused whole, pollutes nothing, and leaves a state that can be hosted", () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(24)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(state, edits, damage, fc.boolean(), (initial, edits, damage, isWhole) => {
      const [host, guest, next] = [
        new ReplicatedState(initial),
        new ReplicatedState(),
        new ReplicatedState(),
      ];
      host.lead("1");
      const feed = host.feed();
      guest.receive(feed.take());
      host.set((draft) => edits.forEach((one) => applyEdit(draft, one)));
      const message = (isWhole ? host.feed() : feed).take()?.slice() ?? new Uint8Array(4);
      for (const [at, byte] of damage) message[at % message.length] = byte;
      const before = guest.copy();
      try {
        guest.receive(message);
      } catch (error) {
        expect(error.message).toMatch(/^Cannot read a change of the state: (?!Cannot|.*undefined)/);
        expect(guest.copy()).toEqual(before);
      }
      expect(Object.keys(Object.prototype)).toEqual([]);
      guest.lead("2");
      next.receive(guest.feed().take());
      expect(next.value).toEqual(guest.value);
    }),
    runs(500),
  );
}, 600_000);
