import { randomToken } from "../../session/random-token.ts";
import { openDirectory } from "../server/open-directory.ts";
import type { Bus } from "../service/cluster.ts";
import { DirectoryService } from "../service/directory-service.ts";
import { localLine } from "../service/local-line.ts";
import type { Directory, GameOptions } from "../types.ts";

/** The time that other tabs get to say which lobbies they have. */
const ROLL_CALL = 100;

/** Tabs of one origin have no secrets from each other, and `crypto.subtle` is missing over plain HTTP. */
function scramble(text: string): Uint8Array {
  return Uint8Array.from({ length: 16 }, (_, lane) => {
    let hash = lane + 1;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash >>> 24;
  });
}

/**
 * A directory of the lobbies in this browser's tabs of one origin, with no server. Each tab runs the
 * server's own logic, and a BroadcastChannel joins them as Redis joins servers.
 */
export async function connectTabs(options: GameOptions): Promise<Directory> {
  const channel = new BroadcastChannel(`paddock:${options.game}`);
  const instance = randomToken();
  let isOpen = true;
  const bus: Bus = {
    instance,
    isUp: true,
    listen(receive) {
      channel.onmessage = ({ data: [to, message] }) => (to ?? instance) === instance && receive(message);
    },
    send: (to, message) => isOpen && channel.postMessage([to, message]),
  };
  const service = new DirectoryService({
    bus,
    digest: scramble,
    welcome: () => ({ iceServers: [], relay: true }),
    limits: { lobbies: Infinity, lobbiesPerAddress: Infinity },
  });
  const stop = () => {
    isOpen = false;
    service.close();
    channel.close();
  };
  try {
    await new Promise((resolve) => setTimeout(resolve, ROLL_CALL));
    // The channel is a shorter way between tabs than WebRTC, and needs no network interface.
    const directory = await openDirectory({ ...options, webRtc: options.webRtc ?? false }, (events) =>
      localLine(service, events),
    );
    directory.watchStatus((status) => status === "closed" && stop());
    return directory;
  } catch (error) {
    stop();
    throw error;
  }
}
