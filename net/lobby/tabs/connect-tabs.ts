import { realClock } from "../../transport/real-clock.ts";
import { delay } from "../delay.ts";
import { openDirectory } from "../server/open-directory.ts";
import { createLocalService, localSocket } from "../service/local-socket.ts";
import type { Directory, GameOptions } from "../types.ts";
import { openChannelBus } from "./channel-bus.ts";

/** The time that other tabs get to say which lobbies they have. */
const WAIT_FOR_TABS = 100;

/**
 * A directory of the lobbies in this browser's tabs of one origin. It needs no server and no network.
 *
 * @example
 * const lobbies = await connectTabs({ game: "karts", version: "1" });
 */
export async function connectTabs(options: GameOptions): Promise<Directory> {
  const { clock = realClock } = options;
  // Each tab runs the server's own rules, and a BroadcastChannel joins them as Redis joins servers.
  const bus = openChannelBus(`paddock:${options.game}`);
  const service = createLocalService(clock, bus);
  const stop = () => {
    service.close();
    bus.close();
  };
  try {
    await delay(clock, WAIT_FOR_TABS);
    // The channel is a shorter way between tabs than WebRTC, and needs no network interface.
    const directory = await openDirectory({ ...options, webRtc: options.webRtc ?? false }, (events) =>
      localSocket(clock, service, events),
    );
    directory.watchStatus((status) => status === "closed" && stop());
    return directory;
  } catch (error) {
    stop();
    throw error;
  }
}
