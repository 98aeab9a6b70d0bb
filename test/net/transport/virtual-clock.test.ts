import { expect, test } from "vitest";
import { every } from "../../../net/transport/clock.ts";
import { VirtualClock } from "../../../net/transport/virtual-clock.ts";

test("tasks run by time, then in the order of adding, and deferred ones first", () => {
  const clock = new VirtualClock();
  const ran: string[] = [];
  const note = (name: string) => () => void ran.push(`${name} at ${clock.now()}`);
  clock.after(20, note("c"));
  clock.after(10, () => clock.defer(note("a")));
  clock.after(10, note("b"));
  clock.after(15, note("cancelled"))();
  clock.after(Infinity, note("never"));
  clock.advance(100);
  expect([ran, clock.now(), clock.pending]).toEqual([["a at 10", "b at 10", "c at 20"], 100, 0]);
});

test("promise callbacks run at the virtual time at which their promise settled", async () => {
  const clock = new VirtualClock();
  const sleep = (delay: number) => new Promise<void>((resolve) => clock.after(delay, resolve));
  const steps = async () => {
    await sleep(30_000);
    await sleep(5);
    return clock.now();
  };
  expect(await clock.settle(steps())).toBe(30_005);
  await expect(clock.settle(sleep(2000), 1000)).rejects.toThrow("still pending after 1000 ms");
});

test("a repeating task can stop itself", () => {
  const clock = new VirtualClock();
  let count = 0;
  const stop = every(clock, 10, () => ++count === 3 && stop());
  clock.advance(1000);
  expect([count, clock.pending]).toEqual([3, 0]);
});

test("time does not run backwards", () => {
  expect(() => new VirtualClock().advance(-1)).toThrow("not -1");
});
