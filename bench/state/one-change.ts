import { flush } from "solid-js";
import { attachState, ReplicatedState } from "../../net/state/index.ts";
import { createStateStore } from "../../src/online/state-store.ts";
import { median, report } from "../report.ts";

interface Entity {
  x: number;
}
interface State {
  list: Entity[];
  record: Record<string, Entity>;
}

const TICKS = 400;

const changes: Record<string, (draft: State, tick: number) => void> = {
  "one field in an array": (draft) => void draft.list[50]!.x++,
  "one field in a record": (draft) => void draft.record.e50!.x++,
  "a key added to a record": (draft, x) => void (draft.record[`new${x}`] = { x }),
  "a push": (draft, x) => void draft.list.push({ x }),
  "a splice near the end": (draft, x) => void draft.list.splice(-20, 2, { x }, { x }, { x }),
};

/** The time from `setState` on the host until a guest's Solid store has the change. */
function measure(count: number, change: (typeof changes)[string]): { time: number; bytes: number } {
  const list = Array.from({ length: count }, (_, x) => ({ x }));
  const host = new ReplicatedState({
    list,
    record: Object.fromEntries(list.map((entity) => [`e${entity.x}`, entity])),
  });
  const guest = new ReplicatedState<State>();
  host.lead("1");
  const feed = host.feed();
  guest.receive(feed.take()!);
  const session = { state: guest.value, watch() {} };
  attachState(session, guest);
  const store = createStateStore(session);
  let bytes = 0;
  const times = Array.from({ length: TICKS }, (_, tick) => {
    const start = performance.now();
    host.set((draft) => change(draft, tick));
    const message = feed.take()!;
    guest.receive(message);
    flush();
    bytes = message.length;
    return performance.now() - start;
  });
  const sample = (state: State) =>
    JSON.stringify([state.list[50], state.list.at(-20), state.record.e50, state.record.new9]);
  if (sample(store) !== sample(host.value)) throw new Error("The guest's store did not follow");
  return { time: median(times.slice(TICKS / 2)), bytes };
}

for (const [name, change] of Object.entries(changes)) {
  measure(100, change);
  const [small, large] = [measure(100, change), measure(10_000, change)];
  const ratio = large.time / small.time;
  report({
    measure: `Among 10,000 entities, ${name}, into a guest's store`,
    ours: `${large.bytes} B and ${large.time.toPrecision(2)} ms`,
    peer: `${small.bytes} B and ${small.time.toPrecision(2)} ms among 100`,
    result: `${ratio.toFixed(1)}× the time`,
    target: "at most 2×, for 100× the state",
    met: ratio <= 2,
  });
}
