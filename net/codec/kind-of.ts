/** Unlike `instanceof`, this holds for a value from another iframe. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isRecord = (value: unknown): value is Record<string, unknown> => kindOf(value) === "Object";
