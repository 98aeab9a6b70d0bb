import { afterEach, expect, test, vi } from "vitest";
import { realClock } from "../../../net/transport/real-clock.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

function hidePage() {
  vi.spyOn(document, "hidden", "get").mockReturnValue(true);
  document.dispatchEvent(new Event("visibilitychange"));
}

const after = (delay: number) => new Promise<void>((resolve) => realClock.after(delay, resolve));

test("timers fire in a hidden page whose own timers stand still, and the worker ends with the last", async () => {
  const terminate = vi.spyOn(Worker.prototype, "terminate");
  const cancelled = vi.fn();
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  const setWhileVisible = after(20);
  hidePage();
  realClock.after(5, cancelled)();
  await Promise.all([setWhileVisible, after(30)]);
  await after(0);
  expect([cancelled.mock.calls.length, terminate.mock.calls.length]).toEqual([0, 1]);
});

test("a timer that both the page and the worker run fires once", async () => {
  const task = vi.fn();
  hidePage();
  realClock.after(5, task);
  await after(200);
  expect(task).toHaveBeenCalledOnce();
});
