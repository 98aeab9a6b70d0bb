import { once } from "node:events";
import { startLobbyServer, type LobbyServerOptions } from "solid-paddock/server";
import { expect, onTestFinished } from "vitest";
import { WebSocket, type ClientOptions } from "ws";
import type { Untyped } from "solid-paddock/net";

export async function serve(options: LobbyServerOptions = {}) {
  const server = await startLobbyServer(options);
  onTestFinished(server.close);
  return server;
}

export const HELLO = { type: "hello", protocol: 1, game: "karts", version: "1", device: "test" };

export const hosting = (change: Untyped = {}, lobby: Untyped = {}) => ({
  type: "host",
  secret: crypto.randomUUID(),
  seed: crypto.randomUUID(),
  epoch: 0,
  members: [],
  lobby: {
    name: "Cup",
    players: 1,
    maxPlayers: 8,
    open: true,
    private: false,
    locked: false,
    data: {},
    ...lobby,
  },
  ...change,
});

/** Speaks the lobby protocol by hand, as docs/lobby-protocol.md gives it. */
export async function rawClient(url: string, options: ClientOptions = {}) {
  const socket = new WebSocket(`${url}/paddock`, options);
  onTestFinished(() => socket.terminate());
  const messages: Untyped[] = [];
  const datagrams: Buffer[] = [];
  const closed = new Promise<[number, string]>((resolve) =>
    socket.on("close", (code, reason) => resolve([code, String(reason)])),
  );
  const waiting = new Map<number, (reply: Untyped) => void>();
  socket.on("message", (data: Buffer, isBinary) => {
    if (isBinary) return void datagrams.push(data);
    const message = JSON.parse(String(data));
    messages.push(message);
    waiting.get(message.id)?.(message.type === "result" ? message.value : message);
    if (message.type === "ping") send({ type: "pong" });
  });
  await once(socket, "open");
  socket.on("error", () => {});
  const send = (message: Untyped) => socket.send(JSON.stringify(message));
  const ask = (request: Untyped) =>
    new Promise<Untyped>((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      send({ ...request, id });
    });
  return { socket, messages, datagrams, closed, send, ask };
}

export async function greeted(url: string, options?: ClientOptions) {
  const client = await rawClient(url, options);
  const welcome = await client.ask(HELLO);
  expect(welcome).toHaveProperty("iceServers");
  return {
    ...client,
    welcome,
    list: async () => (await client.ask({ type: "list", query: {} })).lobbies as Untyped[],
  };
}

export const datagram = (from: string, to: string, size = 1000): Buffer =>
  Buffer.concat([Buffer.from(from + to), Buffer.alloc(size)]);
