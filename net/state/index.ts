export { attachState, readStateKey, stateOf } from "./attachment.ts";
export type { StateHints } from "./hints.ts";
export { createInterpolator, type Interpolator, type InterpolatorOptions } from "./interpolator.ts";
export type { StateFeed } from "./publisher.ts";
export { LIBRARY_KEY, ReplicatedState, type StateChange, type StateStep } from "./replicated-state.ts";
export { rearrange } from "./runs.ts";
