import { VirtualClock } from "solid-paddock/net";
import { expect, test } from "vitest";
import { DirectorySocket } from "../../../net/lobby/server/directory-socket.ts";
import { probingRedial, quickRedial } from "../../../net/lobby/server/redial.ts";
import { createLocalService, localSocket } from "../../../net/lobby/service/local-socket.ts";

/** How long after an outage a client is online again, if its sockets are held back as Firefox holds them. */
async function timeToReturn(outage: number, schedule: "quick" | "probing" | "unanswered probes") {
  const clock = new VirtualClock();
  const service = createLocalService(clock);
  let isUp = true;
  let hangUp = () => {};
  let [holdBack, heldUntil] = [0, 0];
  const socket = new DirectorySocket({
    clock,
    hello: { type: "hello", protocol: 1, game: "karts", version: "1", device: "test" },
    schedule:
      schedule === "quick"
        ? quickRedial(clock, () => 0.5)
        : probingRedial(clock, async () => isUp && schedule === "probing"),
    dial(events) {
      let open: ReturnType<typeof localSocket> | undefined;
      const cancel = clock.after(Math.max(1, heldUntil - clock.now()), () => {
        hangUp = events.close;
        if (isUp) return void (open = localSocket(clock, service, events));
        holdBack = Math.min(60_000, holdBack * 1.5 || 300);
        heldUntil = clock.now() + holdBack;
        events.close();
      });
      return { bufferedAmount: 0, send: (data) => open?.send(data), close: () => (cancel(), open?.close()) };
    },
    onStatus() {},
    onPush() {},
    onDatagram() {},
  });
  await clock.settle(socket.opened);
  isUp = false;
  hangUp();
  await clock.pass(outage);
  isUp = true;
  const back = clock.now();
  await clock.pass(60_000, () => socket.isOnline);
  return clock.now() - back;
}

test("where failed sockets delay the next, a client that probes is back soon after any outage", async () => {
  const worst = async (schedule: Parameters<typeof timeToReturn>[1], outages: number[]) =>
    Math.max(...(await Promise.all(outages.map((outage) => timeToReturn(outage, schedule)))));
  expect(await worst("quick", [26_000, 30_000, 34_000])).toBeGreaterThan(10_000);
  expect(await worst("probing", [1000, 26_000, 30_000, 34_000, 120_000])).toBeLessThan(5100);
  expect(await worst("unanswered probes", [1000, 26_000, 30_000])).toBeLessThan(5100);
});
