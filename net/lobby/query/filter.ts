import type { LobbyData, LobbyInfo } from "../../session/types.ts";
import type { LobbyFilter, NumberRange, ValueFilter } from "./types.ts";

type LobbyTest = (lobby: LobbyInfo) => boolean;

const isList = (filter: ValueFilter): filter is readonly LobbyData[string][] => Array.isArray(filter);

export const freeSeatsOf = (lobby: LobbyInfo): number => Math.max(0, lobby.maxPlayers - lobby.players);

export const dataValueOf = ({ data }: LobbyInfo, key: string): LobbyData[string] | undefined =>
  Object.hasOwn(data, key) ? data[key] : undefined;

function valueTest(filter: ValueFilter, read: (lobby: LobbyInfo) => unknown): LobbyTest {
  if (isList(filter)) return (lobby) => filter.includes(read(lobby) as never);
  if (typeof filter !== "object") return (lobby) => read(lobby) === filter;
  const { min = -Infinity, max = Infinity } = filter;
  return (lobby) => {
    const value = read(lobby);
    return typeof value === "number" && value >= min && value <= max;
  };
}

/** One test for each condition of the filter, apart from `search` and `nearby`, which `LobbyIndex` applies. */
export function lobbyTests(filter: LobbyFilter): LobbyTest[] {
  const { joinable, locked, players, maxPlayers, freeSeats, data = {} } = filter;
  const tests = Object.entries(data).map(([key, value]) =>
    valueTest(value, (lobby) => dataValueOf(lobby, key)),
  );
  if (joinable) tests.push((lobby) => lobby.open && freeSeatsOf(lobby) > 0);
  if (locked !== undefined) tests.push((lobby) => lobby.locked === locked);
  if (players !== undefined) tests.push(valueTest(players, (lobby) => lobby.players));
  if (maxPlayers !== undefined) tests.push(valueTest(maxPlayers, (lobby) => lobby.maxPlayers));
  if (freeSeats !== undefined) tests.push(valueTest(freeSeats, freeSeatsOf));
  return tests;
}

/** A value that passes: the first of a list, or the lower end of a range. */
export function passingValue(filter: ValueFilter): LobbyData[string] | undefined {
  if (isList(filter)) return filter[0];
  return typeof filter === "object" ? rangeEnd(filter) : filter;
}

const rangeEnd = ({ min, max }: NumberRange): number => min ?? max ?? 0;
