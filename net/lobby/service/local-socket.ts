import type { Clock } from "../../transport/clock.ts";
import type { RawSocket, RawSocketEvents } from "../server/directory-socket.ts";
import type { Bus } from "./bus.ts";
import { DirectoryService } from "./directory-service.ts";

/** Not a secure hash: its users have no secrets from each other, and plain HTTP has no `crypto.subtle`. */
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

/** A directory service with no limits, for clients in the same program: a tab's own, or those of a test. */
export const createLocalService = (clock: Clock, bus?: Bus): DirectoryService =>
  new DirectoryService({
    clock,
    bus,
    digest: scramble,
    welcome: () => ({ iceServers: [], relay: true }),
    limits: { lobbies: Infinity, lobbiesPerAddress: Infinity },
  });

/** A socket to a service in the same program. As on a real one, nothing arrives in the middle of a call. */
export function localSocket(clock: Clock, service: DirectoryService, events: RawSocketEvents): RawSocket {
  const later = (task: () => void) => clock.defer(() => client.state === "gone" || task());
  const client = service.connect({
    source: "",
    send: (message) => later(() => events.message(JSON.stringify(message))),
    relay: (datagram) => later(() => events.message(datagram)),
    spendGuess: () => true,
  });
  later(events.open);
  return {
    bufferedAmount: 0,
    send: (data) => service.receive(client, typeof data === "string" ? JSON.parse(data) : data),
    close: () => service.disconnect(client),
  };
}
