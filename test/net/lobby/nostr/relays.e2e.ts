import { describe, expect, test } from "vitest";
import { connectNostr } from "solid-paddock/net";
import { scriptCurve } from "../../../../net/lobby/nostr/crypto/script-curve.ts";
import { createMachines, namesIn, pause, proxy, relay, watchNames } from "./machines.ts";

const MINUTE = 60_000;

async function deadRelay() {
  const gone = await relay();
  await gone.close();
  return gone;
}

const silent = (url: string) => proxy(url, { fromClient() {} });

const refusing = (url: string, words: string) =>
  proxy(url, {
    fromClient: ([type, subject], { toClient }) =>
      type !== "CLOSE" &&
      toClient(type === "REQ" ? ["CLOSED", subject, words] : ["OK", subject.id, false, words]),
  });

/** Takes everything, passes nothing on, and answers each request with these events. */
const repeating = (url: string, events: unknown[]) =>
  proxy(url, {
    fromClient([type, subject], { toClient }) {
      if (type === "EVENT") toClient(["OK", subject.id, true, ""]);
      if (type !== "REQ") return;
      for (const event of events) toClient(["EVENT", subject, event]);
      for (const junk of ["", "{", "null", "[]", '["EVENT","x",null]', '["OK",1]']) toClient(junk);
      toClient(["EOSE", subject]);
    },
  });

describe("unreliable relays", () => {
  test("one good relay among dead, silent, slow, refusing and repeating ones is enough, and none is waited for", async () => {
    const [good, other, machines] = [await relay(), await relay(), createMachines()];
    const former = await (await machines.connect([good])).host({ name: "Yesterday" });
    await former.close();
    await expect.poll(() => good.published.length).toBe(2);
    const relays = [
      await deadRelay(),
      await silent(other.url),
      await proxy(other.url, { delay: MINUTE }),
      await refusing(other.url, "blocked: pay first"),
      await repeating(other.url, good.published.slice(0, 1)),
      await proxy(good.url, { delay: 10 }),
    ];
    const startedAt = performance.now();
    const [ann, bob] = await Promise.all([machines.connect(relays), machines.connect(relays)]);
    const { lobby } = await ann.host({ name: "Cup" });
    await expect.poll(() => namesIn(bob)).toEqual(["Cup"]);
    expect((await bob.joinByCode(lobby.code)).players).toHaveLength(2);
    // Waiting for any of the bad ones would take five seconds at each step.
    expect(performance.now() - startedAt).toBeLessThan(15_000);
  });

  test("with no good relay the reason is unreachable, and the detail says what each did", async () => {
    const [{ url }, machines] = [await relay(), createMachines()];
    const relays = [await deadRelay(), await silent(url), await refusing(url, "auth-required: members only")];
    const error = await machines.connect(relays).catch((thrown) => thrown);
    expect(error.reason).toBe("unreachable");
    expect(error.detail.split("; ")).toEqual([
      expect.stringContaining(`${relays[0]!.url} did not accept a connection`),
      `${relays[1]!.url} connected, but did not answer in 5 s`,
      `${relays[2]!.url} refused our subscription: "auth-required: members only"`,
    ]);
  });

  test("a relay that can be read but takes no events fails hosting in its own words", async () => {
    const readOnly = await relay({ refuse: () => "restricted: paid relay" });
    const directory = await connectNostr({
      relays: [readOnly.url],
      game: "karts",
      version: "1",
      webRtc: false,
    });
    await expect(directory.host({ name: "Cup" })).rejects.toMatchObject({
      reason: "unreachable",
      detail: `${readOnly.url} refused our event: "restricted: paid relay"`,
    });
    await directory.close();
  });

  test.each([[[]], [undefined], ["wss://relay.example"], [["https://relay.example"]], [["relay.example"]]])(
    "the relays %j are refused before anything is opened",
    async (relays) => {
      await expect(connectNostr({ relays, game: "karts", version: "1" } as never)).rejects.toThrow(
        RangeError,
      );
    },
  );

  test("a relay that restarts empty gets public and private listings again", async () => {
    const [first, machines] = [await relay(), createMachines()];
    const ann = await machines.connect([first]);
    await ann.host({ name: "Cup" });
    const { lobby } = await ann.host({ name: "Friends", private: true });
    await first.close();
    await expect.poll(() => ann.status).toBe("reconnecting");
    const second = await relay({ port: first.port });
    await expect.poll(() => second.stored.size, { timeout: 20_000 }).toBe(2);
    const bob = await machines.connect([second]);
    expect([ann.status, await namesIn(bob)]).toEqual(["online", ["Cup"]]);
    expect((await bob.joinByCode(lobby.code)).lobby.name).toBe("Friends");
  });

  test.each([0, 200])(
    "a host that dies after %i s leaves old and new lists in 30 s, though the relay keeps its event",
    async (age) => {
      const [good, machines] = [await relay(), createMachines()];
      const [ann, bob] = [await machines.connect([good]), await machines.connect([good])];
      const { lobby } = await ann.host({ name: "Cup" });
      const shown = watchNames(bob);
      await expect.poll(shown).toEqual(["Cup"]);
      for (let second = 0; second < age; second++) {
        await machines.skip(1);
        expect(shown()).toEqual(["Cup"]);
      }
      machines.kill(ann);
      await machines.skip(29);
      await expect.poll(shown, { timeout: 900 }).toEqual([]);
      expect(good.stored.size).toBe(1);
      const carol = await machines.connect([good]);
      expect(await namesIn(carol)).toEqual([]);
      const joining = carol.joinByCode(lobby.code).catch((error) => error.reason);
      await expect.poll(() => good.published.at(-1)!.kind).toBe(25078);
      await machines.skip(8);
      expect(await joining).toBe("no-host");
    },
  );
});

describe("clocks", () => {
  test.each([10, -10])(
    "a host whose clock is %i minutes off is listed, joined, and seen to die",
    async (minutes) => {
      const [good, machines] = [await relay(), createMachines()];
      const ann = await machines.connect([good], { skew: minutes * MINUTE });
      const { lobby } = await ann.host({ name: "Cup" });
      const [bob, carol] = [await machines.connect([good]), await machines.connect([good])];
      const shown = watchNames(bob);
      await expect.poll(shown).toEqual(["Cup"]);
      expect(await namesIn(carol)).toEqual(["Cup"]);
      await (await carol.join(lobby.id)).leave();
      await machines.skip(60);
      expect(shown()).toEqual(["Cup"]);
      machines.kill(ann);
      await machines.skip(29);
      await expect.poll(shown).toEqual([]);
    },
  );

  test("a player whose events the relay refuses for their date is told that the clock is wrong", async () => {
    const strict = await relay({
      refuse: ({ created_at }) =>
        Math.abs(created_at - Date.now() / 1000) > 300 ? "invalid: created_at is too far off" : undefined,
    });
    const machines = createMachines();
    const { lobby } = await (await machines.connect([strict])).host({ name: "Cup" });
    const bob = await machines.connect([strict], { skew: 10 * MINUTE });
    for (const attempt of [
      () => bob.host({ name: "Mine" }),
      () => bob.joinByCode(lobby.code),
      () => bob.list(),
    ])
      await expect(attempt()).rejects.toMatchObject({
        reason: "wrong-clock",
        message: expect.stringMatching(/clock/),
      });
  });
});

describe("being a good guest", () => {
  const mostInAMinute = (times: number[]) =>
    Math.max(...times.map((start) => times.filter((time) => time >= start && time <= start + 60).length));

  test("a host that no one looks for rests, and is still listed at once", async () => {
    const [good, machines] = [await relay(), createMachines()];
    await (await machines.connect([good])).host({ name: "Cup" });
    await machines.skip(300, 3);
    expect(good.published).toHaveLength(4);
    await expect.poll(watchNames(await machines.connect([good]))).toEqual(["Cup"]);
  });

  test("an idle host publishes at most 6 events a minute, however many call the roll", async () => {
    const [good, machines] = [await relay(), createMachines()];
    await (await machines.connect([good])).host({ name: "Cup" });
    for (let caller = 1; caller <= 20; caller++) {
      watchNames(await machines.connect([good], { skew: caller * 5000 }));
      await machines.skip(6, 2);
    }
    const times = good.published.filter(({ kind }) => kind === 30078).map((event) => event.created_at);
    expect(times.length).toBeGreaterThan(6);
    expect(mostInAMinute(times)).toBeLessThanOrEqual(6);
  });

  test("a join costs at most 6 events, and a seated guest none, even with a list open", async () => {
    const [good, machines] = [await relay(), createMachines()];
    const [ann, bob] = [await machines.connect([good]), await machines.connect([good])];
    const { lobby } = await ann.host({ name: "Cup" });
    const shown = watchNames(bob);
    const session = await bob.joinByCode(lobby.code);
    await machines.skip(3, 0.25);
    expect(good.published.length - 1).toBeLessThanOrEqual(6);
    const before = good.published.length;
    await machines.skip(100, 0.25);
    const authors = new Set(good.published.slice(before).map(({ pubkey }) => pubkey));
    expect([[...authors], session.status, shown()]).toEqual([
      [good.published[0]!.pubkey],
      "connected",
      ["Cup"],
    ]);
  });

  test("a relay that says to slow down gets nothing for a while, then ever less, and the listing when it relents", async () => {
    let isLimiting = false;
    const touchy = await relay({ refuse: () => (isLimiting ? "rate-limited: slow down" : undefined) });
    const [good, machines] = [await relay(), createMachines()];
    const session = await (await machines.connect([touchy, good])).host({ name: "Cup" });
    await machines.skip(1);
    isLimiting = true;
    for (let lap = 0; lap < 50; lap++) {
      session.update({ data: { lap } });
      await machines.skip(2);
    }
    expect(good.published.length).toBeGreaterThan(40);
    // The first refusal, and one try after each of 15 and 30 seconds.
    expect(touchy.published.length - 1).toBeLessThanOrEqual(5);
    isLimiting = false;
    await machines.skip(30);
    expect([...touchy.stored.values()][0]!.content).toContain('"lap":49');
  });
});

test("a page without WebCrypto hosts for and joins pages that have it", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const [plain, secure] = [
    await machines.connect([good], { curve: scriptCurve }),
    await machines.connect([good]),
  ];
  const [one, other] = [await plain.host({ name: "Plain" }), await secure.host({ name: "Secure" })];
  expect([await namesIn(plain), await namesIn(secure)]).toEqual(Array(2).fill(["Plain", "Secure"]));
  expect((await secure.join(one.lobby.id)).players).toHaveLength(2);
  expect((await plain.join(other.lobby.id)).players).toHaveLength(2);
});

test("two players who cannot connect are told so within 10 seconds, with advice for the author", async () => {
  const [good, machines] = [await relay(), createMachines()];
  const [ann, bob] = [await machines.connect([good]), await machines.connect([good])];
  const { lobby } = await ann.host({ name: "Cup" });
  machines.separate(ann, bob);
  const joining = bob.joinByCode(lobby.code).catch((error) => error);
  await expect.poll(() => good.published.length).toBe(3);
  await machines.skip(9.5, 0.5);
  expect(await Promise.race([joining, pause(400)])).toMatchObject({
    reason: "no-route",
    message: expect.stringMatching(/STUN.*TURN/),
  });
});
