import type { KeyValueStorage } from "../../src/storage/stored.ts";

export interface MemoryStorage extends KeyValueStorage {
  copy(): MemoryStorage;
}

export function memoryStorage(items = new Map<string, string>()): MemoryStorage {
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    copy: () => memoryStorage(new Map(items)),
  };
}

/** A simulated screen, at the end of the page until a story moves it. */
export function makeContainer(width: number, height: number): HTMLElement {
  const container = document.body.appendChild(document.createElement("div"));
  // `contain` keeps what has a fixed position inside.
  container.style.cssText = `position: relative; contain: strict; width: ${width}px; height: ${height}px`;
  return container;
}
