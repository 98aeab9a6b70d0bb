import type { Line, LineEvents } from "../server/directory-socket.ts";
import type { DirectoryService } from "./directory-service.ts";

/** A line to a directory service in the same program. */
export function localLine(service: DirectoryService, events: LineEvents): Line {
  // As over a socket, nothing arrives in the middle of a call.
  const later = (task: () => void) => queueMicrotask(() => client.isGone || task());
  const client = service.connect({
    source: "",
    send: (message) => later(() => events.message(JSON.stringify(message))),
    relay: (frame) => later(() => events.message(frame)),
    spendGuess: () => true,
  });
  later(events.open);
  return {
    bufferedAmount: 0,
    send: (data) => service.receive(client, typeof data === "string" ? JSON.parse(data) : data),
    close: () => service.disconnect(client),
  };
}
