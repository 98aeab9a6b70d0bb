import { createCell } from "../reactive/cell.ts";

/** Where settings are kept: `localStorage`, or anything with these two of its methods. */
export type KeyValueStorage = Pick<Storage, "getItem" | "setItem">;

/** What `createStored` keeps, and where. */
export interface StoredOptions<T> {
  /** The name that it is stored under. */
  key: string;
  /** The format's version. Raise it when the value's shape changes, and teach `read` the older ones. */
  version: number;
  /** The value while nothing readable is stored. */
  defaultValue: T;
  /** Checks a stored value of this version or an older one. Returns undefined, or throws, if it is damaged. */
  read: (value: unknown, version: number) => T | undefined;
  /** `localStorage` by default. */
  storage?: KeyValueStorage;
}

/**
 * A value that survives reloads. What cannot be read, because it is damaged or from a newer release,
 * is never overwritten: changes go to a spare key beside it. Without storage they last for the visit.
 * @example const [volume, setVolume] = createStored({ key: "volume", version: 1, defaultValue: 5, read: Number });
 */
export function createStored<T>(
  options: StoredOptions<T>,
): readonly [value: () => T, save: (value: T) => void] {
  const storage = (): KeyValueStorage => options.storage ?? localStorage;

  function parse(text: string): T | undefined {
    try {
      const { version, value } = JSON.parse(text) as { version: number; value: unknown };
      return Number.isInteger(version) && version <= options.version
        ? options.read(value, version)
        : undefined;
    } catch {
      return undefined;
    }
  }

  function findSlot(): { key?: string; value?: T } {
    try {
      for (const key of [options.key, `${options.key}.spare`]) {
        const text = storage().getItem(key);
        const value = text === null ? undefined : parse(text);
        if (text === null || value !== undefined) return { key, value };
      }
    } catch {
      // Browsers that block storage throw on any use of it.
    }
    return {};
  }

  const [value, setValue] = createCell(findSlot().value ?? options.defaultValue);
  return [
    value,
    (next) => {
      setValue(next);
      // Looked up again, since another tab may have written meanwhile.
      const { key } = findSlot();
      try {
        if (key) storage().setItem(key, JSON.stringify({ version: options.version, value: next }));
      } catch {
        // Storage is full: the value holds until the page closes.
      }
    },
  ];
}
