/**
 * `stack.push(Screen, props)` cannot infer a generic component's types, and takes its last overload.
 * So each screen has a last one that accepts any game's types, after the exact one that JSX uses.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;
