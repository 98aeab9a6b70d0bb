import { onSettled } from "solid-js";
import type { Session } from "../../net/session/index.ts";
import { createStored, type KeyValueStorage } from "../storage/stored.ts";

/** The code of the lobby that this tab is in, kept so that it can return there after a reload. */
export interface LastLobby {
  /** The lobby that the tab was in before this page loaded. */
  readonly code: string | undefined;
  /** Keeps the session's code for as long as there is someone to return to. */
  follow(session: Session): void;
  forget(): void;
}

// Looked up on each use, which `createStored` guards: a sandboxed iframe throws at the very name.
const sessionStore: KeyValueStorage = {
  getItem: (key) => sessionStorage.getItem(key),
  setItem: (key, text) => sessionStorage.setItem(key, text),
};

export function createLastLobby(options: {
  game: string;
  device?: string;
  tabStorage?: KeyValueStorage;
}): LastLobby {
  const [stored, save] = createStored({
    key: `paddock.${options.game}.last-lobby${options.device ? `.${options.device}` : ""}`,
    version: 1,
    defaultValue: "",
    read: (value) => (typeof value === "string" ? value : undefined),
    storage: options.tabStorage ?? sessionStore,
  });
  let isUnloading = false;
  const keep = (code: string): void => void (isUnloading || code === stored() || save(code));

  // The session closes as the page unloads, and that is no reason to forget its lobby.
  onSettled(() => {
    const listening = new AbortController();
    const first = { capture: true, signal: listening.signal };
    addEventListener("pagehide", () => (isUnloading = true), first);
    addEventListener("pageshow", () => (isUnloading = false), first);
    return () => listening.abort();
  });

  return {
    code: stored() || undefined,
    forget: () => keep(""),
    follow(session) {
      function update(): void {
        const everyone = [session.host, ...session.players, ...session.spectators];
        const hasCompany = everyone.some(({ machine }) => machine !== session.me.machine);
        keep(hasCompany && session.status !== "closed" ? session.lobby.code : "");
      }
      session.watch("change", update);
      session.watch("closed", update);
      update();
    },
  };
}
