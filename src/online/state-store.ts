import { createStore, reconcile, runWithOwner, untrack, type Store } from "solid-js";
import { LIBRARY_KEY, rearrange, stateOf, type StateStep } from "../../net/state/index.ts";

type Data = Record<string | number, unknown>;

interface StateSource<State> {
  readonly state: State;
  watch(notice: "state", listener: () => void): unknown;
}

function gamesPart(state: unknown): Data {
  const { [LIBRARY_KEY]: _, ...rest } = (state ?? {}) as Data;
  return rest;
}

function applyStep(draft: Data, step: Exclude<StateStep, { kind: "replace" }>): void {
  if ((step.path[0] ?? (step.kind === "write" && step.key)) === LIBRARY_KEY) return;
  let target = draft;
  for (const key of step.path) {
    // Solid refuses to write some keys, such as "constructor". What is inherited must not be followed.
    if (!Object.hasOwn(target, key)) return;
    target = target[key] as Data;
  }
  if (step.kind === "rearrange") rearrange(target as unknown as unknown[], step.runs, step.inserted);
  else if (step.value === undefined) delete target[step.key];
  else target[step.key] = step.value;
}

/**
 * A session's state as a read-only store. Each change is made to the store as it was to the state, so it
 * costs what changed, and an item that moves in an array stays the same object.
 */
export function createStateStore<State>(session: StateSource<State>): Store<State> {
  const state = stateOf(session);
  const whole = () => gamesPart(state ? state.copy() : session.state);
  const [store, setStore] = createStore(whole());
  // A game may call setState from a component or an effect, where Solid would refuse a write.
  const write = (change: (draft: Data) => void) => runWithOwner(null, () => untrack(() => setStore(change)));
  const replace = (draft: Data) => void reconcile(whole(), null)(draft);

  if (!state) session.watch("state", () => write(replace));
  state?.follow((steps) =>
    write((draft) => {
      for (const step of steps) {
        if (step.kind === "replace") replace(draft);
        else applyStep(draft, step);
      }
    }),
  );
  return store as Store<State>;
}
