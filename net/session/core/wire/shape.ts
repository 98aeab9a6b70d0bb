import { isRecord } from "../../../codec/kind-of.ts";

/** Says whether a value from another machine has a type, limits included. */
export type Shape<Type> = (value: unknown) => value is Type;
export type TypeOf<Given> = Given extends Shape<infer Type> ? Type : never;
export type Fields<Type> = { [Key in keyof Type]-?: Shape<Type[Key]> };

export const anything = (_value: unknown): _value is unknown => true;
export const flag = (value: unknown): value is boolean => typeof value === "boolean";
export const finite = (value: unknown): value is number => Number.isFinite(value);
export const bytes = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value);

export const whole =
  (min: number, max: number): Shape<number> =>
  (value): value is number =>
    Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

export const text =
  (max: number, min = 0): Shape<string> =>
  (value): value is string =>
    typeof value === "string" && value.length <= max && value.trim().length >= min;

export const oneOf =
  <const Value>(...values: Value[]): Shape<Value> =>
  (value): value is Value =>
    values.includes(value as Value);

export const orNull =
  <Type>(shape: Shape<Type>): Shape<Type | null> =>
  (value): value is Type | null =>
    value === null || shape(value);

export const listOf =
  <Type>(shape: Shape<Type>, max: number, min = 0): Shape<Type[]> =>
  (value): value is Type[] =>
    Array.isArray(value) && value.length <= max && value.length >= min && value.every(shape);

export const tuple =
  <Items extends unknown[]>(...shapes: { [Index in keyof Items]: Shape<Items[Index]> }): Shape<Items> =>
  (value): value is Items =>
    Array.isArray(value) && value.length === shapes.length && shapes.every((shape, at) => shape(value[at]));

export const recordOf =
  <Type>(key: Shape<string>, shape: Shape<Type>, max: number): Shape<Record<string, Type>> =>
  (value): value is Record<string, Type> =>
    isRecord(value) && listOf(key, max)(Object.keys(value)) && Object.values(value).every(shape);

export function object<Type>(fields: Fields<Type>): Shape<Type> {
  const entries = Object.entries<Shape<unknown>>(fields);
  return (value): value is Type => isRecord(value) && entries.every(([key, shape]) => shape(value[key]));
}

/** Makes a shape of a function that throws on a bad value. */
export const passing =
  <Type>(check: (value: never) => Type): Shape<Type> =>
  (value): value is Type => {
    try {
      check(value as never);
      return true;
    } catch {
      return false;
    }
  };

/** Checks each object once. A patched record shares its unchanged parts, so only the changed ones are checked. */
export function remembering<Type extends object>(shape: Shape<Type>): Shape<Type> {
  const passed = new WeakSet<object>();
  return (value): value is Type => passed.has(value as object) || (shape(value) && !!passed.add(value));
}
