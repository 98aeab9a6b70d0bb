import { hasWebCrypto } from "../../session/identity/keys.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import type { JoiningOptions, Session } from "../../session/types.ts";
import type { JoinTarget } from "../backend.ts";
import { loadConnector } from "../connector.ts";
import { createDirectory } from "../create-directory.ts";
import { identify } from "../identity.ts";
import type { Directory, GameOptions } from "../types.ts";
import { nativeCurve } from "./crypto/native-curve.ts";
import type { EndpointContext } from "./endpoint.ts";
import { hostLobby } from "./hosting.ts";
import { joinLobby } from "./joining.ts";
import { LobbyLists } from "./lobby-lists.ts";
import { Matchmaking } from "./matchmaking.ts";
import { CODE_LENGTH } from "./names.ts";
import { createAuthor } from "./relays/author.ts";
import type { RelayPool } from "./relays/relay-pool.ts";

/** How long closing waits for relays to take the last listings and notes. */
const FAREWELL_TIMEOUT = 1000;

/** What a test may put in place of the machine's own. */
export type Platform = Partial<Pick<EndpointContext, "date" | "curve" | "createConnection">>;

/** The directory on a pool of relays. */
export async function openNostr(
  pool: RelayPool,
  options: GameOptions,
  platform: Platform = {},
): Promise<Directory> {
  const { clock } = pool;
  const [curve, connect] = await Promise.all([
    hasWebCrypto() ? nativeCurve : import("./crypto/script-curve.ts").then(({ scriptCurve }) => scriptCurve),
    loadConnector(options),
  ]);
  const context: EndpointContext = {
    ...identify(options),
    pool,
    curve,
    clock,
    date: () => Date.now(),
    author: createAuthor(),
    createConnection: () => connect(),
    endpoints: new Set(),
    farewells: new Set(),
    ...platform,
  };
  const lists = new LobbyLists(context, () => context.endpoints.size > 0);
  let closing: Promise<void> | undefined;

  function checkOpen(): void {
    if (closing) throw new LobbyError("unreachable", "the directory is closed");
  }

  async function host(...args: [Parameters<typeof hostLobby>[2], "forming"?]): ReturnType<typeof hostLobby> {
    checkOpen();
    return hostLobby(context, options, ...args);
  }

  async function join(target: JoinTarget, joining: JoiningOptions): Promise<Session> {
    checkOpen();
    if ("code" in target && target.code.length !== CODE_LENGTH) throw new LobbyError("unknown-lobby");
    return joinLobby(
      context,
      options,
      target,
      joining,
      "lobby" in target ? lists.recordOf(target.lobby) : undefined,
    );
  }

  async function close(): Promise<void> {
    await Promise.all([...context.endpoints].map((endpoint) => endpoint.leave?.()));
    await new Promise<void>((resolve) => {
      const cancel = clock.after(FAREWELL_TIMEOUT, resolve);
      void Promise.all(context.farewells).then(cancel).then(resolve);
    });
    lists.close();
    pool.close();
  }

  return createDirectory(options, {
    get status() {
      return pool.status;
    },
    watchStatus: (listener) => pool.listeners.add("status", listener),
    list: (query) => lists.use((board) => board.index.page(query)),
    watchList: (...args) => lists.watch(...args),
    host: async (hosting) => (await host(hosting)).session,
    join,
    matchOrHost: (request, hosting) =>
      lists.use((board) =>
        new Matchmaking(context, board, request, {
          host: (forming) => host(forming, "forming"),
          join: (lobby, joining) => join({ lobby }, joining),
        }).run(hosting),
      ),
    close: () => (closing ??= close()),
  });
}
