import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { onTestFinished } from "vitest";

/** Serves a folder as a static host does, for the rest of the test. Gives its address, with no slash at the end. */
export async function serveFolder(folder: string): Promise<string> {
  // A sandboxed frame has no origin, so its modules come across origins. Hosts of web games allow that.
  const setHeaders = (response) => response.setHeader("Access-Control-Allow-Origin", "*");
  const server = createServer(sirv(folder, { dev: true, setHeaders })).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
