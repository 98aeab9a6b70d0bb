import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { connectDirectory, type HostingOptions, type Session } from "solid-paddock/net";
import { expect, onTestFinished, test } from "vitest";
import { metric, startLobbyProcess, stop } from "../../support/services.ts";
import { upTo } from "../../support/up-to.ts";

/** A lobby whose every datagram goes through the relay of a real server. */
async function relayedLobby(guests: number, hosting: Partial<HostingOptions>, flags: string[] = []) {
  const { url, child } = await startLobbyProcess(flags);
  const directories = await Promise.all(
    upTo(guests + 1).map(() => connectDirectory({ url, game: "karts", version: "1", webRtc: false })),
  );
  onTestFinished(async () => {
    await Promise.all(directories.map((directory) => directory.close()));
    await stop(child);
  });
  const host = await directories[0]!.host({ name: "Cup", maxPlayers: guests + 1, ...hosting });
  const joining = directories.slice(1).map((directory) => directory.join(host.lobby.id));
  return { url, sessions: [host, ...(await Promise.all(joining))] as [Session, ...Session[]] };
}

const droppedClients = (url: string) => metric(url, 'paddock_dropped_clients_total{kind="rate"}');

test("three players join a lobby with 3 MiB of state at the same moment", async () => {
  const map = new Uint8Array(randomBytes(3 << 20));
  const { sessions } = await relayedLobby(3, { state: { map } });
  expect(sessions.map((session) => Buffer.compare(session.state.map, map))).toEqual([0, 0, 0, 0]);
}, 120_000);

test("16 players who each send 30 small events a second lose none to the relay's limit", async () => {
  const { url, sessions } = await relayedLobby(15, {});
  let heard = 0;
  for (const session of sessions) session.on("move", (_move, from) => from.id !== session.me.id && heard++);
  const rounds = 120;
  for (let round = 0; round < rounds; round++, await delay(33))
    for (const session of sessions) session.emit("move", [round, 1.5, 2.5, 3.5], { delivery: "unreliable" });
  // ENet itself throttles unreliable messages on a machine that is busy.
  await expect.poll(() => heard / (rounds * 16 * 15)).toBeGreaterThan(0.8);
  expect(await metric(url, 'paddock_relay_dropped_total{kind="rate"}')).toBe(0);
  expect(sessions.map((session) => session.status)).toEqual(Array(16).fill("connected"));
}, 120_000);

test("a player who sends far too much that is unreliable stays, and their reliable events arrive", async () => {
  const { url, sessions } = await relayedLobby(1, {}, ["--max-relay-bytes-per-second", "20000"]);
  const [host, guest] = sessions as [Session, Session];
  const laps: number[] = [];
  let noise = 0;
  host.on("lap", (lap) => laps.push(lap));
  host.on("noise", () => noise++);
  for (const lap of upTo(100)) {
    for (let count = 0; count < 60; count++)
      guest.emit("noise", new Uint8Array(900), { delivery: "unreliable" });
    guest.emit("lap", lap);
    await delay(25);
  }
  await expect.poll(() => laps).toEqual(upTo(100));
  expect(noise).toBeLessThan(3000);
  expect([await droppedClients(url), guest.status, host.players.length]).toEqual([0, "connected", 2]);
}, 120_000);
