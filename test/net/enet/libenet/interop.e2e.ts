import { describe, expect, test, vi, type TestContext } from "vitest";
import type { Delivery } from "../../../../net/enet/index.ts";
import { UdpHost, type UdpHostOptions } from "../../../../net/transport/udp.ts";
import { lacks } from "../../../support/needs.ts";
import { upTo } from "../../../support/up-to.ts";
import { record } from "../pair.ts";
import { startLossyProxy } from "./lossy-proxy.ts";
import { startNativePeer } from "./native-peer.ts";
import { inspect, patterned, type Seen } from "./patterned.ts";

const MIB = 1024 * 1024;
const CHANNELS = 4;

interface Setup {
  role: "client" | "server";
  isLossy?: boolean;
  isPatient?: boolean;
  ours?: Partial<UdpHostOptions>;
  theirs?: string[];
}

const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 150_000, interval: 20 });

async function start({ onTestFinished }: TestContext, { role, isLossy, ours, theirs = [] }: Setup) {
  const native = await startNativePeer(...theirs);
  const host = await UdpHost.open({ channels: CHANNELS, port: 0, ...ours });
  const serverPort = role === "client" ? native.port : host.port;
  const proxy = isLossy ? await startLossyProxy(serverPort, 7) : undefined;
  onTestFinished(() => {
    host.close();
    proxy?.stop();
    native.stop();
  });
  const log = record(host);
  const port = proxy?.port ?? serverPort;
  if (role === "client") host.connect(`127.0.0.1:${port}`, { data: 0xcafe0001 });
  else native.order("connect", "127.0.0.1", port, CHANNELS, 0xcafe0002);
  return { native, host, log, proxy };
}

async function connect(context: TestContext, setup: Setup) {
  const started = await start(context, setup);
  const { native, log } = started;
  await until(() => log.connects.length > 0 && native.connects.length > 0);
  if (setup.isPatient ?? true) native.order("patient");
  const peer = log.connects[0]!.peer;
  peer.setTimeout({ minimum: 150_000, maximum: 150_000 });
  const inspected: Seen[] = [];
  function seen(): Seen[] {
    for (const { channel, bytes, delivery } of log.messages.slice(inspected.length)) {
      inspected.push(inspect(channel, bytes, delivery));
    }
    return inspected;
  }
  return { ...started, peer, seen };
}

const numbersOn = (messages: Seen[], channel: number): number[] =>
  messages.filter((message) => message.channel === channel).map(({ number }) => number);

const ascending = (numbers: number[]): number[] => [...new Set(numbers)].sort((a, b) => a - b);

describe.skipIf(lacks("libenet")).concurrent.each<Setup>([
  { role: "client", isLossy: false },
  { role: "server", isLossy: false },
  { role: "client", isLossy: true },
  { role: "server", isLossy: true },
])("as libenet's $role, with 20% loss, reordering and duplicates: $isLossy", (setup) => {
  test("every delivery mode keeps its promise in both directions", async (context) => {
    const { native, peer, log, seen, proxy } = await connect(context, setup);
    expect(setup.role === "client" ? native.connects[0]!.data : log.connects[0]!.data).toBe(
      setup.role === "client" ? 0xcafe0001 : 0xcafe0002,
    );

    const plan: [Delivery, number][] = [
      ["reliable", 3000],
      ["unreliable", 200],
      ["unsequenced", 200],
      ["unreliable", 3000],
    ];
    const count = 30;
    for (const number of upTo(count)) {
      for (const [channel, [delivery, size]] of plan.entries()) {
        peer.send(channel, patterned(number, size), delivery);
        native.order("send", channel, delivery, 1, size);
      }
      // One round at a time, so that no socket's buffer overflows.
      await until(() =>
        [native.messages, seen()].every((messages) => numbersOn(messages, 0).length > number),
      );
    }
    for (const messages of [() => native.messages, seen]) {
      await until(() => numbersOn(messages(), 0).length === count);
      if (!setup.isLossy) await until(() => messages().length === count * plan.length);
      const all = messages();
      expect(numbersOn(all, 0)).toEqual(upTo(count));
      for (const channel of [1, 2, 3]) {
        const numbers = numbersOn(all, channel);
        expect(numbers.length).toBeGreaterThan(0);
        expect(channel === 2 ? numbers.toSorted((a, b) => a - b) : numbers).toEqual(ascending(numbers));
      }
      for (const { channel, delivery, size, isIntact } of all) {
        expect([delivery, size, isIntact]).toEqual([...plan[channel]!, true]);
      }
    }
    if (proxy) expect(proxy.lost).toBeGreaterThan(20);
  });

  test("a 4 MiB message arrives whole in both directions", async (context) => {
    const { native, peer, log, seen } = await connect(context, setup);
    peer.send(1, patterned(0, 4 * MIB));
    native.order("send", 1, "reliable", 1, 4 * MIB);
    await until(() => native.messages.length > 0 && log.messages.length > 0);
    const expected = [{ channel: 1, size: 4 * MIB, isIntact: true }];
    expect(native.messages).toMatchObject(expected);
    expect(seen()).toMatchObject(expected);
  });

  test("200,000 messages on one channel keep their order as the sequence numbers wrap", async (context) => {
    const { native, peer, log, seen } = await connect(context, setup);
    const count = 200_000;
    // libenet walks its whole queue for each datagram, so it is fed in portions.
    let ordered = 0;
    for (const number of upTo(count)) peer.send(0, patterned(number, 8));
    await until(() => {
      for (; ordered < count && ordered - log.messages.length < 8000; ordered += 1000) {
        native.order("send", 0, "reliable", 1000, 8);
      }
      return native.messages.length >= count && log.messages.length >= count;
    });
    for (const messages of [native.messages, seen()]) {
      expect(messages.length).toBe(count);
      expect(messages.findIndex(({ number, isIntact }, index) => number !== index || !isIntact)).toBe(-1);
    }
  });

  test("our disconnect reaches libenet with its data", async (context) => {
    const { native, peer, log } = await connect(context, setup);
    // libenet answers a goodbye only once, so a lost answer ends in a timeout.
    peer.setTimeout({ maximum: 3000 });
    peer.disconnect(41);
    await until(() => native.disconnects.length > 0 && log.disconnects.length > 0);
    expect(native.disconnects).toEqual([41]);
    expect(log.disconnects).toMatchObject([{ reason: "closed" }]);
  });

  test("libenet's disconnect reaches us with its data", async (context) => {
    const { native, log } = await connect(context, setup);
    native.order("disconnect", 42);
    await until(() => log.disconnects.length > 0);
    expect(log.disconnects).toMatchObject([{ reason: "closed", data: 42 }]);
    if (!setup.isLossy) await until(() => native.disconnects.length > 0);
  });

  test("our disconnectLater delivers everything first", async (context) => {
    const { native, peer } = await connect(context, setup);
    for (const number of upTo(100)) peer.send(0, patterned(number, 2000));
    peer.disconnectLater(43);
    await until(() => native.disconnects.length > 0);
    expect(native.disconnects).toEqual([43]);
    expect(numbersOn(native.messages, 0)).toEqual(upTo(100));
  });

  test("libenet's disconnect_later delivers everything first", async (context) => {
    const { native, log, seen } = await connect(context, setup);
    native.order("send", 0, "reliable", 100, 2000);
    native.order("disconnectLater", 44);
    await until(() => log.disconnects.length > 0);
    expect(log.disconnects).toMatchObject([{ reason: "closed", data: 44 }]);
    expect(numbersOn(seen(), 0)).toEqual(upTo(100));
  });

  // Nothing repeats the last word of disconnectNow. Where it is lost, the other side times out instead.
  test.for(["disconnectNow", "reset"] as const)("our %s ends libenet's peer", async (how, context) => {
    const { native, peer, log } = await connect(context, setup);
    const isHeard = how === "disconnectNow" && !setup.isLossy;
    peer[how](45);
    if (!isHeard) native.order("timeout", 1, 1000, 1000);
    await until(() => native.disconnects.length > 0);
    expect(isHeard ? [45] : how === "reset" ? [0] : [0, 45]).toContain(native.disconnects[0]);
    expect(log.disconnects).toEqual([]);
  });

  test.for(["disconnectNow 46", "reset"])("libenet's %s ends our peer", async (order, context) => {
    const { native, peer, log } = await connect(context, setup);
    const isHeard = order !== "reset" && !setup.isLossy;
    native.order(order);
    if (!isHeard) peer.setTimeout({ maximum: 1000 });
    await until(() => log.disconnects.length > 0);
    const { reason, data } = log.disconnects[0]!;
    const outcomes = isHeard ? ["closed 46"] : order === "reset" ? ["timeout 0"] : ["closed 46", "timeout 0"];
    expect(outcomes).toContain(`${reason} ${data}`);
    expect(native.disconnects).toEqual([]);
  });
});

describe.skipIf(lacks("libenet")).concurrent.each(["client", "server"] as const)(
  "as libenet's %s",
  (role) => {
    test("checksums agree", async (context) => {
      const { peer, log, seen } = await connect(context, {
        role,
        ours: { checksum: true },
        theirs: ["checksum", "echo"],
      });
      peer.send(0, patterned(0, 50_000));
      await until(() => log.messages.length > 0);
      expect(seen()).toMatchObject([{ size: 50_000, isIntact: true }]);
    });

    test("throttle settings, bandwidth limits and the MTU reach the other side", async (context) => {
      const { native, host, peer } = await connect(context, { role, isPatient: false, ours: { mtu: 900 } });
      peer.configureThrottle({ interval: 1234, acceleration: 5, deceleration: 6 });
      host.setBandwidth({ incomingBandwidth: 300_000, outgoingBandwidth: 400_000 });
      await until(
        () => (native.order("settings"), native.settings[3] === 300_000 && native.settings[0] === 1234),
      );
      expect(native.settings.slice(0, 5)).toEqual([1234, 5, 6, 300_000, 400_000]);
      expect(peer.statistics.mtu).toBe(900);

      native.order("throttle", 4321, 7, 8);
      native.order("bandwidth", 100_000, 200_000);
      await until(() => peer.statistics.outgoingBandwidth === 200_000);
      expect(peer.statistics).toMatchObject({
        incomingBandwidth: 100_000,
        packetThrottleInterval: 4321,
        packetThrottleAcceleration: 7,
        packetThrottleDeceleration: 8,
      });
    });

    test("a peer that compresses is reported as such", async (context) => {
      const { host, log } = await start(context, { role, theirs: ["compress"] });
      const refusals: string[] = [];
      host.on("refuse", (_, reason) => refusals.push(reason));
      await until(() => refusals.length + log.disconnects.length > 0);
      expect(role === "server" ? refusals[0] : log.disconnects[0]!.reason).toBe("compressed");
    });
  },
);

test.skipIf(lacks("libenet"))("all 255 channels reach libenet and come back", async (context) => {
  const { peer, log, seen } = await connect(context, {
    role: "client",
    ours: { channels: 255 },
    theirs: ["echo"],
  });
  for (const channel of upTo(255)) peer.send(channel, patterned(channel, 10));
  await until(() => log.messages.length === 255);
  expect(ascending(seen().flatMap(({ channel, number }) => (channel === number ? [channel] : [])))).toEqual(
    upTo(255),
  );
});
