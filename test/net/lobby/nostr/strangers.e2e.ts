import { expect, test } from "vitest";
import type { Event } from "@nostr-relay/common";
import { nativeCurve } from "../../../../net/lobby/nostr/crypto/native-curve.ts";
import { readRecord, writeRecord } from "../../../../net/lobby/nostr/listing/record.ts";
import { outranks } from "../../../../net/lobby/nostr/listing/succession.ts";
import { standingAfter } from "../../../../net/lobby/nostr/listing/tickets.ts";
import type { KeyPair } from "../../../../net/lobby/nostr/crypto/key-pair.ts";
import { createMachines, namesIn, proxy, relay, watchNames } from "./machines.ts";

const recordIn = (event: Event) => readRecord(event.content)!.record;
const renamed = (record, name: string) => ({
  ...record,
  shown: { ...record.shown, lobby: { ...record.shown.lobby, name } },
});
let copies = 0;
const copyOf = (event: Event, content: string) => ({
  ...event,
  id: `copy ${++copies}`,
  pubkey: `stranger ${copies}`,
  created_at: event.created_at + 5,
  content,
});

test("a stranger, even with the code, can neither change, close nor take over a listing", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const [ann, bob] = [await machines.connect([good]), await machines.connect([good])];
  const session = await ann.host({ name: "Cup" });
  const shown = watchNames(bob);
  const event = good.published[0]!;
  const record = { ...recordIn(event), revision: 99 };
  const stranger = await nativeCurve.generate();
  const chain = [{ key: stranger.publicKey, serial: 0, ticket: await stranger.sign("a ticket") }];
  for (const content of [
    event.content.replace("Cup", "Changed").replace(/"revision":\d+/, '"revision":99'),
    await writeRecord(stranger, renamed(record, "Signed again")),
    await writeRecord(stranger, { ...record, presence: "closed", shown: undefined }),
    await writeRecord(stranger, renamed({ ...record, chain, epoch: 5 }, "Taken over")),
    await writeRecord(stranger, { ...record, founder: stranger.publicKey, shown: undefined }),
  ])
    await good.plant(copyOf(event, content));
  const carol = await machines.connect([good]);
  expect([await namesIn(carol), await namesIn(bob), shown()]).toEqual([["Cup"], ["Cup"], ["Cup"]]);
  await carol.joinByCode(session.lobby.code);
  await bob.join(session.lobby.id);
  expect(session.players).toHaveLength(3);
});

test("a kicked player's ticket no longer gets the listing", async () => {
  const [good, machines] = [await relay(), createMachines()];
  let keys!: KeyPair;
  const curve = { ...nativeCurve, generate: async () => (keys = await nativeCurve.generate()) };
  const [ann, mallory] = [await machines.connect([good]), await machines.connect([good], { curve })];
  const session = await ann.host({ name: "Cup" });
  const { code } = session.lobby;
  const guest = await mallory.joinByCode(code);
  const latest = () => good.published.findLast(({ kind }) => kind === 30078)!;
  await expect.poll(() => standingAfter(recordIn(latest()), code, keys.publicKey)).toBeDefined();
  const before = recordIn(latest());
  const claim = renamed({ ...before, ...standingAfter(before, code, keys.publicKey), epoch: 9 }, "Mine");
  expect(outranks(claim, before)).toBe(true);

  session.kick(guest.me.id);
  await expect.poll(() => recordIn(latest()).serial).toBe(1);
  await good.plant(copyOf(latest(), await writeRecord(keys, claim)));
  const carol = await machines.connect([good]);
  expect(await namesIn(carol)).toEqual(["Cup"]);
  await carol.joinByCode(code);
  expect([session.isHost, session.players.length]).toEqual([true, 2]);
});

test("a relay that sends a changed copy of each event first, and the event twice, changes nothing", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const meddling = await proxy(good.url, {
    fromRelay([type, id, event, ...rest], { toClient }) {
      if (type === "EVENT") {
        toClient([type, id, { ...event, content: event.content.replace("Cup", "Mug").slice(0, -1) + "}" }]);
        toClient([type, id, event]);
      }
      toClient([type, id, event, ...rest]);
    },
  });
  const [ann, bob] = [await machines.connect([meddling]), await machines.connect([meddling])];
  let logins = 0;
  const session = await ann.host({ name: "Cup", authentication: () => ++logins > 0 });
  expect(await namesIn(bob)).toEqual(["Cup"]);
  await bob.joinByCode(session.lobby.code);
  expect([logins, session.players.length]).toEqual([1, 2]);
});

test("relays see no offer, password, credentials or code, and nothing of a private lobby", async () => {
  const [good, machines] = [await relay(), createMachines()];
  let heard = "";
  const listening = await proxy(good.url, {
    fromClient(message, { toRelay }) {
      heard += JSON.stringify(message);
      toRelay(message);
    },
  });
  const ann = await machines.connect([listening], { playerName: "Annabel" });
  const bob = await machines.connect([listening], { playerName: "Roberto", device: "bobs-device" });
  const { lobby } = await ann.host({
    name: "Hideout",
    private: true,
    password: "swordfish",
    data: { track: "volcano" },
  });
  await bob.joinByCode(lobby.code, { password: "swordfish", credentials: "my-token" });

  const decoded = [...heard.matchAll(/[\w-]{40,}/g)].flatMap(([run]) =>
    [0, 1, 2, 3].map((skip) => Buffer.from(run.slice(skip), "base64url").toString("latin1")),
  );
  const secrets = [
    "Hideout",
    "volcano",
    "Annabel",
    "Roberto",
    "swordfish",
    "my-token",
    "bobs-device",
    "v=0",
    "karts",
  ];
  expect(
    [...secrets, lobby.code].filter((secret) => secret.length > 3 && (heard + decoded).includes(secret)),
  ).toEqual([]);
  expect(heard + decoded).not.toContain("s=simulated");
  const carol = await machines.connect([good]);
  expect(await namesIn(carol)).toEqual([]);
  await expect(carol.join(lobby.id, { password: "swordfish" })).rejects.toMatchObject({
    reason: "unknown-lobby",
  });
});

test("a lobby that has turned private refuses those who have only its old listing", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const session = await (await machines.connect([good])).host({ name: "Cup" });
  const first = good.published[0];
  const behind = await proxy(good.url, {
    fromRelay: ([type, id, event, ...rest], { toClient }) =>
      toClient([type, id, event?.kind === 30078 ? first : event, ...rest]),
  });
  session.update({ private: true });
  await expect.poll(() => good.published.length).toBe(2);
  const bob = await machines.connect([behind]);
  await expect(bob.join(session.lobby.id)).rejects.toMatchObject({ reason: "unknown-lobby" });
});

test("5,000 junk listings under a lobby's own tags neither block the thread nor hide it from its code", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const session = await (await machines.connect([good])).host({ name: "Cup" });
  const event = good.published[0]!;
  const junk = Array.from({ length: 5000 }, (_, index) =>
    copyOf(event, index % 5 ? event.content.replace("Cup", `Junk ${index}`) : `junk ${index}`),
  );
  for (const copy of junk) good.stored.set(copy.id, copy);
  const bob = await machines.connect([good]);
  expect((await bob.joinByCode(session.lobby.code)).lobby.name).toBe("Cup");

  let [running, mostAtOnce, checks] = [0, 0, 0];
  const verify: typeof nativeCurve.verify = async (...args) => {
    mostAtOnce = Math.max(mostAtOnce, ++running);
    checks++;
    return nativeCurve.verify(...args).finally(() => running--);
  };
  const flooding = await proxy(good.url, {
    fromClient([type, id, ...filters], { toRelay, toClient }) {
      if (filters[0]?.limit > 100) for (const copy of [...junk, event]) toClient(["EVENT", id, copy]);
      toRelay([type, id, ...filters]);
    },
  });
  // By her clock the junk is new, however long the test has taken, and so it has to be checked.
  const skew = recordIn(event).stamps[0]! - Date.now();
  const carol = await machines.connect([flooding], { curve: { ...nativeCurve, verify }, skew });
  await expect.poll(watchNames(carol), { timeout: 120_000 }).toEqual(["Cup"]);
  await expect.poll(() => checks, { timeout: 120_000 }).toBeGreaterThan(4000);
  expect(mostAtOnce).toBeLessThanOrEqual(32);
});
