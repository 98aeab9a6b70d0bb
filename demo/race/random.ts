/** Numbers from 0 up to 1 that depend on the seed alone, so that a race can be run again exactly. */
export function makeRandom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
