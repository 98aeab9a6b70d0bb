import { createSignal, getObserver } from "solid-js";

export type Cell<T> = readonly [read: () => T, write: (value: T) => void];

/**
 * A signal that reads back a write at once. Several actions can arrive before Solid flushes,
 * and each must see what the one before it did.
 */
export function createCell<T>(initial: T): Cell<T> {
  let current = initial;
  const [track, notify] = createSignal(undefined, { equals: false, ownedWrite: true });
  return [
    () => {
      if (getObserver()) track();
      return current;
    },
    (value) => {
      if (value === current) return;
      current = value;
      notify(undefined);
    },
  ];
}
