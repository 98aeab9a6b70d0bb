import { encodeValue } from "../../codec/index.ts";
import { isRecord } from "../../codec/kind-of.ts";
import { checkInteger } from "../../enet/checks.ts";
import { checkSize, checkText } from "../../session/checks.ts";
import { MAX_NAME } from "../../session/limits.ts";
import { SORT_KEYS, sortRules } from "./sort.ts";
import type { LobbyFilter, LobbyQuery, ValueFilter } from "./types.ts";

export const DEFAULT_PAGE = 20;
export const MAX_PAGE = 100;
const MAX_SORT_KEYS = 4;
const MAX_DATA_FILTER_BYTES = 2048;
const MAX_LISTED_VALUES = 64;

const isNumber = (value: unknown) => Number.isFinite(value);
const isDataValue = (value: unknown) =>
  isNumber(value) || typeof value === "string" || typeof value === "boolean";

function checkRange(what: string, { min, max, ...rest }: Record<string, unknown>): ValueFilter<never> {
  const [stray] = Object.keys(rest);
  if (stray !== undefined) throw new RangeError(`${what} is a range, which takes only min and max`);
  const [low = -Infinity, high = Infinity] = [min, max];
  if (typeof low !== "number" || typeof high !== "number" || !(low <= high))
    throw new RangeError(`${what} must be a range of numbers whose min is not above its max`);
  if (low === Infinity || high === -Infinity) throw new RangeError(`${what} is a range with no number in it`);
  // JSON has no infinity.
  return { ...(isNumber(low) && { min: low }), ...(isNumber(high) && { max: high }) };
}

function checkValueFilter(what: string, given: unknown, isValue: (value: unknown) => boolean): ValueFilter {
  if (isRecord(given)) return checkRange(what, given);
  const values: unknown[] = Array.isArray(given) ? [...given] : [given];
  if (values.length > MAX_LISTED_VALUES)
    throw new RangeError(`${what} lists ${values.length} values; the limit is ${MAX_LISTED_VALUES}`);
  if (values.every(isValue)) return (Array.isArray(given) ? values : given) as ValueFilter;
  const kinds = isValue === isNumber ? "a finite number" : "a string, a finite number or a boolean";
  throw new RangeError(`${what} must be ${kinds}, a list of them, or a range { min, max }`);
}

const checkCount = (what: string, given: unknown) =>
  given == null ? undefined : (checkValueFilter(what, given, isNumber) as ValueFilter<number>);

function checkDataFilter(given: unknown): LobbyFilter["data"] {
  const what = "The filter's data";
  if (!isRecord(given)) throw new RangeError(`${what} must be a plain object`);
  const data = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      checkValueFilter(`${what}.${key}`, value, isDataValue),
    ]),
  );
  checkSize(what, encodeValue(data), MAX_DATA_FILTER_BYTES);
  return data;
}

function checkSort(given: LobbyQuery["sort"]): LobbyQuery["sort"] {
  const rules = sortRules(given);
  if (rules.length > MAX_SORT_KEYS) throw new RangeError(`sort takes at most ${MAX_SORT_KEYS} keys`);
  for (const { by } of rules) {
    const isKey = typeof by === "string" && by.length <= MAX_NAME && /^data\../s.test(by);
    if (!isKey && !SORT_KEYS.includes(by))
      throw new RangeError(`sort must be one of ${SORT_KEYS.join(", ")}, or data.KEY`);
  }
  return rules.length > 0 ? rules : undefined;
}

/** Gives a copy in one standard form, fit for JSON, or throws a `RangeError` that names the fault. */
export function checkFilter(filter: LobbyFilter): LobbyFilter {
  return {
    search: checkText("search", filter.search ?? "", MAX_NAME, 0),
    joinable: !!filter.joinable,
    locked: filter.locked == null ? undefined : !!filter.locked,
    nearby: filter.nearby ? true : undefined,
    players: checkCount("players", filter.players),
    maxPlayers: checkCount("maxPlayers", filter.maxPlayers),
    freeSeats: checkCount("freeSeats", filter.freeSeats),
    data: checkDataFilter(filter.data ?? {}),
  };
}

/** As `checkFilter`, with the order and the page. */
export function checkQuery(query: LobbyQuery): LobbyQuery {
  return {
    ...checkFilter(query),
    sort: checkSort(query.sort),
    offset: checkInteger("offset", query.offset ?? 0, 0, 2 ** 31),
    limit: checkInteger("limit", query.limit ?? DEFAULT_PAGE, 1, MAX_PAGE),
  };
}
