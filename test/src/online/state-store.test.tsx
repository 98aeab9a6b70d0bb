import fc from "fast-check";
import { createEffect, createRoot, flush, snapshot } from "solid-js";
import { expect, onTestFinished, test } from "vitest";
import { attachState, ReplicatedState } from "../../../net/state/index.ts";
import { createStateStore } from "../../../src/online/state-store.ts";
import { applyEdit, edit, state } from "../../net/state/random-changes.ts";

function storeOf(state) {
  const session = { state: undefined, watch() {} };
  attachState(session, state);
  return createStateStore<typeof state.value>(session);
}

function pair(initial) {
  const [host, guest] = [new ReplicatedState(initial), new ReplicatedState()];
  host.lead("1");
  const feed = host.feed();
  const sync = (from = feed) => {
    const message = from.take();
    if (message) guest.receive(message);
    flush();
  };
  sync();
  return { host, guest, sync };
}

function record(read) {
  const seen = [];
  createRoot((dispose) => {
    onTestFinished(dispose);
    createEffect(read, (value) => void seen.push(value));
  });
  flush();
  return seen;
}

test("the stores of the host and of a guest equal the state after any changes", () => {
  const steps = fc.array(fc.tuple(edit, fc.nat(9)), { maxLength: 20, size: "max" });
  fc.assert(
    fc.property(state, steps, (initial, steps) => {
      const { host, guest, sync } = pair(initial);
      const stores = [storeOf(host), storeOf(guest), storeOf(guest)];
      let feed;
      for (const [step, then] of steps) {
        host.set((draft) => applyEdit(draft, step));
        if (then === 0) feed = host.feed();
        if (then < 5) sync(feed);
      }
      sync(feed);
      for (const store of stores) expect(snapshot(store)).toEqual(host.value);
    }),
    { seed: 1, numRuns: 60 },
  );
}, 60_000);

test("a change wakes only the readers of what changed, and a sorted item stays the same object", () => {
  const { host, guest, sync } = pair({ karts: [3, 1, 2].map((lap) => ({ lap })), paddock: { round: 1 } });
  const store = storeOf(guest);
  const [leader, last] = [store.karts[0], store.karts[1]];
  const [leaderLaps, lastLaps] = [record(() => leader.lap), record(() => last.lap)];
  host.set((draft) => {
    draft.karts.sort((a, b) => a.lap - b.lap);
    draft.karts[2].lap++;
    draft.paddock.round++;
  });
  sync();
  expect(store.karts[2]).toBe(leader);
  expect([leaderLaps, lastLaps]).toEqual([[3, 4], [1]]);
  expect(Object.keys(store)).toEqual(["karts"]);
});

test("a component may set the state, and nobody may write to the store", () => {
  const host = new ReplicatedState({ laps: 3 });
  const store = storeOf(host);
  createRoot((dispose) => (host.set({ laps: 4 }), dispose()));
  Reflect.set(store, "laps", 9);
  flush();
  expect(store.laps).toBe(4);
});

test("a key that objects inherit pollutes nothing", () => {
  const host = new ReplicatedState();
  storeOf(host);
  host.set({ constructor: { prototype: {} } } as never);
  host.set((draft) => void (draft.constructor.prototype.polluted = true));
  expect({}).not.toHaveProperty("polluted");
});
