import { importInNode } from "../../transport/import-in-node.ts";
import { realClock } from "../../transport/real-clock.ts";
import { SOCKET_PATH } from "../protocol.ts";
import type { Directory, DirectoryOptions } from "../types.ts";
import type { RawSocketEvents } from "./directory-socket.ts";
import { openDirectory } from "./open-directory.ts";
import { answersHttp, probingRedial } from "./redial.ts";

function socketUrl(given: string | URL | undefined): string {
  const page = globalThis.location?.href;
  if (!given && !page) throw new RangeError("connectDirectory() needs a url outside a browser");
  let url: URL | undefined;
  try {
    url = new URL(String(given || "/").replace(/^http/, "ws"), page?.replace(/^http/, "ws"));
  } catch {
    // Refused below, in words that name the option.
  }
  if (!url || !/^wss?:$/.test(url.protocol)) {
    throw new RangeError(`url must start with http(s):// or ws(s)://, unlike "${given}"`);
  }
  if (url.pathname === "/") url.pathname = SOCKET_PATH;
  url.hash = "";
  return url.href;
}

/**
 * Connects to a lobby server. Rejects with the reason "unreachable" if there is none.
 *
 * @example
 * const lobbies = await connectDirectory({ game: "karts", version: "1" });
 * const session = await lobbies.quickPlay();
 */
export async function connectDirectory(options: DirectoryOptions): Promise<Directory> {
  const url = socketUrl(options.url);
  const Socket = globalThis.WebSocket ?? (await importInNode<{ default: typeof WebSocket }>("ws")).default;
  const dial = (events: RawSocketEvents) => {
    const socket = new Socket(url);
    socket.binaryType = "arraybuffer";
    socket.onopen = events.open;
    socket.onmessage = ({ data }) => events.message(typeof data === "string" ? data : new Uint8Array(data));
    socket.onclose = ({ reason }) => events.close(reason);
    socket.onerror = () => events.close();
    return socket;
  };
  // No feature test shows Firefox's habit of holding sockets back.
  const isFirefox = /\bGecko\/\d/.test(globalThis.navigator?.userAgent ?? "");
  const schedule = isFirefox ? probingRedial(options.clock ?? realClock, () => answersHttp(url)) : undefined;
  return openDirectory(options, dial, { schedule });
}
