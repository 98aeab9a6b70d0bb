import axe from "axe-core";
import { createSignal, flush } from "solid-js";
import { Button, makeProfiler, ProfilerOverlay, Screen } from "solid-paddock";
import { expect, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { press, showMenu } from "../../support/menu.tsx";
import { virtualProfiler } from "../../src/profiler/virtual-profiler.ts";

function showGame(props: object = {}) {
  const { profiler, spend } = virtualProfiler({ frames: 200 });
  const run = (count: number, name = "physics", milliseconds = 5) => {
    for (let frame = 0; frame < count; frame++) {
      spend("update", () => spend(name, milliseconds));
      spend("draw", 5);
      profiler.frame();
    }
  };
  run(10);
  run(1, "load", 15);
  run(9);
  const onPress = vi.fn();
  const view = showMenu(() => (
    <Screen>
      <Button onPress={onPress}>Play</Button>
      <ProfilerOverlay profiler={profiler} {...props} />
    </Screen>
  ));
  return { ...view, run, profiler, onPress };
}

const markers = () => page.getByRole("listitem").elements() as HTMLElement[];
const names = () => markers().map(({ textContent }) => textContent);
const chart = page.getByRole("slider", { name: "Frame" });

test("it shows the three stable rates and the latest frame's markers to scale", async () => {
  showGame();
  await expect.poll(names).toEqual(["update 5.0", "physics 5.0", "draw 5.0"]);
  const rates = page.getByRole("definition").elements();
  expect(rates.map(({ textContent }) => textContent)).toEqual(["50 fps", "63 fps", "100 fps"]);
  const [update, physics, draw] = markers().map((marker) => marker.getBoundingClientRect());
  expect(physics!.top).toBeGreaterThan(update!.top);
  expect([draw!.top, draw!.left]).toEqual([update!.top, expect.closeTo(update!.right, 0)]);
  expect((await axe.run(".pd-profiler")).violations).toEqual([]);
});

test("a click on a bar freezes that frame, keys step from it, and the button lets it run again", async () => {
  const { run, onPress } = showGame();
  await expect.element(chart).toBeVisible();
  await userEvent.click(chart.element().children[10]!);
  await expect.poll(names).toContain("load 15.0");
  run(300, "later");
  await press("ArrowLeft");
  await expect.element(chart).toHaveAttribute("aria-valuetext", "Frame 9: 10.0 ms");
  expect(names()).toContain("physics 5.0");

  page.getByRole("button", { name: "Freeze", pressed: true }).element().focus();
  await press("Enter");
  await expect.poll(names).toContain("later 5.0");
  expect(onPress).not.toHaveBeenCalled();
});

test("a frozen overlay saves the frames of that moment", async () => {
  const { run } = showGame({ frozen: true });
  await expect.element(chart).toBeVisible();
  run(300, "later");
  const made = vi.spyOn(URL, "createObjectURL");
  vi.spyOn(HTMLAnchorElement.prototype, "click").mockImplementation(() => {});
  await page.getByRole("button", { name: "Save CSV" }).click();
  await page.getByRole("button", { name: "Save trace" }).click();
  const [csv, trace] = await Promise.all(made.mock.calls.map(([blob]) => (blob as Blob).text()));
  expect(csv).toContain("\r\n10,100.000,20.000,15.000,0.000,5.000,15.000\r\n");
  expect(JSON.parse(trace!).traceEvents).toContainEqual(
    expect.objectContaining({ name: "load", dur: 15_000 }),
  );
});

test("a game can freeze it, and it leaves no timer behind", () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const [frozen, setFrozen] = createSignal(false);
  const profiler = makeProfiler();
  const { unmount } = showMenu(() => <ProfilerOverlay profiler={profiler} frozen={frozen()} />);
  const capture = vi.spyOn(profiler, "capture");
  const refreshes = () => {
    flush();
    capture.mockClear();
    vi.advanceTimersByTime(1000);
    return capture.mock.calls.length;
  };
  expect(refreshes()).toBe(4);
  setFrozen(true);
  expect(refreshes()).toBe(0);
  setFrozen(false);
  flush();
  unmount();
  expect(refreshes()).toBe(0);
});

test("input and focus report their own markers", async () => {
  const profiler = makeProfiler();
  showMenu(() => <Screen children={[<Button>One</Button>, <Button>Two</Button>]} />, { profiler });
  profiler.frame();
  await press("ArrowDown");
  profiler.frame();
  const reported = profiler.capture().threads[0]!.markers.map(({ name }) => name);
  expect(reported).toEqual(
    expect.arrayContaining([expect.stringMatching(/^input/), expect.stringMatching(/^focus/)]),
  );
});
