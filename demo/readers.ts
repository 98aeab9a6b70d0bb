/** Takes a value from storage or from another player, and gives `undefined` if it is unusable. */
export type Reader<T> = (value: unknown) => T | undefined;

export const oneOf =
  <const T>(options: readonly T[]): Reader<T> =>
  (value) =>
    options.find((option) => option === value);

export const flag = oneOf([true, false]);

export const within =
  (min: number, max: number): Reader<number> =>
  (value) =>
    typeof value === "number" && value >= min && value <= max ? value : undefined;

export const listOf =
  <T>(read: Reader<T>, maxLength: number): Reader<T[]> =>
  (value) => {
    if (!Array.isArray(value) || value.length > maxLength) return undefined;
    const items = value.map(read);
    return items.every((item) => item !== undefined) ? items : undefined;
  };

/** An object with all of these fields. Any others are left out. */
export const shape =
  <T>(fields: { [Name in keyof T]: Reader<T[Name]> }): Reader<T> =>
  (value) => {
    if (typeof value !== "object" || !value) return undefined;
    const entries = Object.entries<Reader<unknown>>(fields).map(([name, read]) => [
      name,
      read(Reflect.get(value, name)),
    ]);
    return entries.every(([, field]) => field !== undefined) ? Object.fromEntries(entries) : undefined;
  };
