type Listener = (...args: never[]) => void;

/** Runs a game's callback. One that throws is reported, and cannot break the protocol that called it. */
export function callSafely<Args extends unknown[]>(callback: (...args: Args) => void, ...args: Args): void {
  try {
    callback(...args);
  } catch (error) {
    (globalThis.reportError ?? console.error)(error);
  }
}

export class Listeners<Events extends { [Name in keyof Events]: Listener }> {
  #entries: { name: keyof Events; listener: Listener }[] = [];

  add<Name extends keyof Events>(name: Name, listener: Events[Name]): () => void {
    const entry = { name, listener };
    this.#entries = [...this.#entries, entry];
    return () => void (this.#entries = this.#entries.filter((other) => other !== entry));
  }

  has(name: keyof Events): boolean {
    return this.#entries.some((entry) => entry.name === name);
  }

  call<Name extends keyof Events>(name: Name, ...args: Parameters<Events[Name]>): void {
    for (const entry of this.#entries) {
      if (entry.name === name && this.#entries.includes(entry)) callSafely(entry.listener, ...args);
    }
  }
}
