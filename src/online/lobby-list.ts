import { createEffect, createMemo, untrack } from "solid-js";
import type { LobbyPage, LobbyQuery } from "../../net/lobby/index.ts";
import type { LobbyInfo } from "../../net/session/index.ts";
import { createCell } from "../reactive/cell.ts";
import type { Online } from "./online.ts";

export interface LobbyList {
  lobbies(): readonly LobbyInfo[];
  /** How many match, on all pages. */
  total(): number;
  /** True until the first page comes. After a change of query, the old page stays until the new one comes. */
  isLoading(): boolean;
  /** Why the server refused the query, if it did. */
  error(): unknown;
}

/**
 * A live page of lobbies. It connects by itself, and pauses while the query is `undefined`.
 * @example const list = createLobbyList(online, () => ({ search: search(), joinable: true }));
 */
export function createLobbyList(
  online: Pick<Online, "directory" | "connect">,
  query: () => LobbyQuery | undefined = () => ({}),
): LobbyList {
  const [page, setPage] = createCell<LobbyPage | undefined>(undefined);
  const [error, setError] = createCell<unknown>(undefined);
  const wanted = createMemo(query, { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
  const isWanted = createMemo(() => wanted() !== undefined);

  // A failure shows in online.status().
  createEffect(isWanted, (is) => void (is && untrack(online.connect).catch(() => {})));
  createEffect(
    () => [online.directory(), wanted()] as const,
    ([directory, query]) => {
      setError(undefined);
      if (!directory) return setPage(undefined);
      return query && directory.watchList(query, (next) => (setPage(next), setError(undefined)), setError);
    },
  );

  return {
    lobbies: () => page()?.lobbies ?? [],
    total: () => page()?.total ?? 0,
    isLoading: () => !page() && !error(),
    error,
  };
}
