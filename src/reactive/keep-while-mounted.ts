import { onCleanup } from "solid-js";

/** Adds an entry to a set for as long as the calling component lives. */
export function keepWhileMounted<T>(set: Set<T>, entry: T): void {
  set.add(entry);
  onCleanup(() => set.delete(entry));
}
