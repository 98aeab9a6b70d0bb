import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, createSignal, Match, Show, Switch } from "solid-js";
import { useEngine, useLayer } from "../../../src/engine/context.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { MAX_LOBBY_NAME } from "../../../src/online/limits.ts";
import { createLobbyList } from "../../../src/online/lobby-list.ts";
import type { LobbyFilter, LobbyInfo } from "../../../src/online/net-types.ts";
import type { Online } from "../../../src/online/online.ts";
import { Button } from "../../widgets/button/button.tsx";
import { Checkbox } from "../../widgets/checkbox/checkbox.tsx";
import { Spinner } from "../../widgets/spinner/spinner.tsx";
import { TextBox } from "../../widgets/text-box/text-box.tsx";
import { failureWords } from "../base/failure-words.ts";
import { Glyph } from "../base/glyph.tsx";
import { LobbyTable } from "./lobby-table.tsx";

/** Which lobbies the browser lists, and what it says of each. */
export interface LobbyFinderOptions {
  /** Narrows the list and quick play, as in `{ data: { mode: "cup" } }`. */
  filter?: LobbyFilter;
  /** A few words about each lobby, such as its track from `lobby.data`. */
  describe?: (lobby: LobbyInfo) => string;
}

interface LobbyFinderProps extends LobbyFinderOptions {
  online: Pick<Online, "directory" | "connect" | "status">;
  onChoose: (lobby: LobbyInfo) => void;
}

const PAGE_SIZE = 50;

/** The browser's list, with its search, its pages, and what shows in its place when it has no rows. */
export function LobbyFinder(props: LobbyFinderProps): JSX.Element {
  const t = useTranslate();
  const { layers } = useEngine("<LobbyBrowser>");
  const layer = useLayer();
  const [search, setSearch] = createSignal("");
  const [joinable, setJoinable] = createSignal(false);
  const [page, setPage] = createSignal(1);
  const query = createMemo(() => ({
    ...props.filter,
    ...(search().trim() && { search: search().trim() }),
    ...(joinable() && { joinable: true }),
    offset: (page() - 1) * PAGE_SIZE,
    limit: PAGE_SIZE,
  }));
  const online = { directory: () => props.online.directory(), connect: () => props.online.connect() };
  // Under a room or a game nobody reads the list, so the directory need not send it.
  const isInView = (): boolean => layers.screens().at(-1) === layer;
  const list = createLobbyList(online, () => (isInView() ? query() : undefined));
  const nearby = createLobbyList(online, () =>
    isInView() ? { ...query(), nearby: true, offset: 0 } : undefined,
  );
  const isNearby = ({ id }: LobbyInfo): boolean => nearby.lobbies().some((lobby) => lobby.id === id);
  // Lobbies on the player's own network head the first page, wherever the full list has them.
  const rows = createMemo(() => [
    ...(page() === 1 ? nearby.lobbies() : []),
    ...list.lobbies().filter((lobby) => !isNearby(lobby)),
  ]);
  const pages = createMemo(() => Math.max(1, Math.ceil(list.total() / PAGE_SIZE)));
  createEffect(pages, (last) => void setPage((shown) => Math.min(shown, last)));

  const isDown = (): boolean => ["unreachable", "reconnecting"].includes(props.online.status());

  return (
    <div class="pd-online-panel">
      <div class="pd-browser-filters">
        <TextBox
          id="search"
          placeholder={t("Search lobbies")}
          maxLength={MAX_LOBBY_NAME}
          value={search()}
          onChange={(text) => (setSearch(text), setPage(1))}
        />
        <Checkbox
          id="joinable"
          label={t("Free seats")}
          value={joinable()}
          onChange={(on) => (setJoinable(on), setPage(1))}
        />
      </div>
      <Switch
        fallback={
          <LobbyTable
            lobbies={rows()}
            isNearby={isNearby}
            describe={props.describe}
            onChoose={props.onChoose}
          />
        }
      >
        <Match when={isDown()}>
          <div class="pd-browser-notice">
            <Glyph name="warning" />
            <p role="alert">{t("The lobby server cannot be reached.")}</p>
            {/* A failure shows here again, through the status. */}
            <Button
              id="retry"
              autofocus={props.online.status() === "unreachable"}
              onPress={() => props.online.connect().catch(() => {})}
            >
              {t("Try again")}
            </Button>
          </div>
        </Match>
        <Match when={list.error()}>
          <div class="pd-browser-notice">
            <Glyph name="warning" />
            <p role="alert">{failureWords(list.error(), t)}</p>
          </div>
        </Match>
        <Match when={list.isLoading()}>
          <div class="pd-browser-notice" role="status">
            <span class="pd-online-busy" />
            <p>{t("Connecting…")}</p>
          </div>
        </Match>
        <Match when={list.total() === 0}>
          <div class="pd-browser-notice" role="status">
            <Glyph name="people" />
            <p>
              {search() || joinable()
                ? t("No lobby matches.")
                : t("No lobbies yet. Be the first to host one!")}
            </p>
          </div>
        </Match>
      </Switch>
      <Show when={pages() > 1 && !isDown()}>
        <Spinner
          id="page"
          aria-label={t("Page")}
          text={t("Page {page} of {pages}", { page: page(), pages: pages() })}
          min={1}
          max={pages()}
          value={page()}
          onChange={setPage}
        />
      </Show>
    </div>
  );
}
