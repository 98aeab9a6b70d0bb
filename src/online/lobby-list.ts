import { createEffect, createMemo, createSignal, untrack } from "solid-js";
import type { LobbyPage, LobbyQuery } from "../../net/lobby/index.ts";
import type { LobbyInfo } from "../../net/session/index.ts";
import type { DirectoryConnection } from "./directory-connection.ts";

/** One page of lobbies, kept up to date. Every read is reactive. */
export interface LobbyList {
  /** The lobbies on this page. */
  lobbies(): readonly LobbyInfo[];
  /** How many match, on all pages. */
  total(): number;
  /** True until the first page comes. After a change of query, the old page stays until the new one comes. */
  isLoading(): boolean;
  /** Why the directory refused the query, if it did. */
  error(): unknown;
}

/**
 * A live page of lobbies. It connects by itself, and pauses while the query is `undefined`.
 * @example const list = createLobbyList(online, () => ({ search: search(), joinable: true }));
 */
export function createLobbyList(
  online: Pick<DirectoryConnection, "directory" | "connect">,
  query: () => LobbyQuery | undefined = () => ({}),
): LobbyList {
  const [page, setPage] = createSignal<LobbyPage>();
  const [error, setError] = createSignal<Error>();
  const wanted = createMemo(query, { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
  const isWanted = createMemo(() => wanted() !== undefined);

  // A failure shows in online.status().
  createEffect(isWanted, (is) => void (is && untrack(online.connect).catch(() => {})));
  createEffect(
    () => [online.directory(), wanted()] as const,
    ([directory, query]) => {
      setError(undefined);
      if (!directory) return void setPage(undefined);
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
