import type { ReplicatedState } from "./replicated-state.ts";

// A registered symbol, so that two bundled copies of the library agree on it.
const STATE = Symbol.for("paddock.state");

/** Lets the Solid store follow a session's state change by change, without that being public. */
export function attachState<State>(session: object, state: ReplicatedState<State>): void {
  Object.defineProperty(session, STATE, { value: state });
}

/** Undefined for a session that a game or a test has made by hand. */
export const stateOf = (session: object): ReplicatedState | undefined => Reflect.get(session, STATE);

/** As `session.state[key]`, but without copying the parts that have changed under other keys. */
export function readStateKey(session: { readonly state: unknown }, key: string): unknown {
  const state = stateOf(session);
  return state ? state.get(key) : Reflect.get(Object(session.state), key);
}
