import { flush } from "solid-js";
import { LoadingScreen, Screen, type LoadingScreenProps } from "solid-paddock";
import { expect, test, vi } from "vitest";
import { complaints, press, showMenu } from "../../support/menu.tsx";

const tips = ["Brake early.", "Use the slipstream.", "Grass is slow."];
const progress = () => document.querySelector("[role=progressbar]")?.getAttribute("aria-valuenow");

function tipIndex() {
  flush();
  const shown = [...document.querySelectorAll(".pd-loading-tips > p")];
  return shown.findIndex((tip) => tip.checkVisibility({ visibilityProperty: true }));
}

function task() {
  let settle!: { resolve: () => void; reject: (error: Error) => void };
  const promise = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
  return { promise, ...settle };
}

function showLoading(props: LoadingScreenProps) {
  const view = showMenu(() => <Screen />);
  view.stack.push(LoadingScreen, props);
  flush();
  return view;
}

test("it shows its title, what is being done and how far that is", () => {
  const { getByRole, getByText } = showLoading({ title: "Harbour", text: "Laying the track", progress: 0.4 });
  expect(getByRole("heading", { name: "Harbour" })).toBeVisible();
  expect(getByText("Laying the track")).toHaveAttribute("role", "status");
  expect(getByRole("progressbar")).toHaveTextContent("40%");
});

test("tasks fill the bar as they finish, in any order, and then it reports once", async () => {
  const [first, second, onLoad] = [task(), task(), vi.fn()];
  showLoading({ tasks: [first.promise, second.promise], onLoad });
  expect(progress()).toBe("0");
  second.resolve();
  await expect.poll(progress).toBe("0.5");
  expect(onLoad).not.toHaveBeenCalled();
  first.resolve();
  await expect.poll(progress).toBe("1");
  expect(onLoad).toHaveBeenCalledOnce();
});

test("a failed task goes to onError, or else takes the screen's place", async () => {
  const [failure, onError, onLoad] = [new Error("No such track"), vi.fn(), vi.fn()];
  const { stack, findByText } = showLoading({ tasks: [Promise.reject(failure)], onError, onLoad });
  await expect.poll(() => onError.mock.calls).toEqual([[failure]]);
  stack.replace(LoadingScreen, { tasks: [Promise.reject(failure)], onLoad });
  expect(await findByText(/No such track/)).toBeVisible();
  expect(String(complaints.splice(0))).toContain("No such track");
  expect(onLoad).not.toHaveBeenCalled();
  await press("Escape");
  expect(stack.depth()).toBe(1);
});

test("Try again runs a failed screen's tasks again", async () => {
  const onLoad = vi.fn();
  const download = vi.fn().mockRejectedValueOnce(new Error("Offline")).mockResolvedValue("track");
  const { stack, findByRole } = showMenu(() => <Screen />);
  stack.push(() => {
    const tasks = [download()];
    return <LoadingScreen tasks={tasks} onLoad={onLoad} />;
  });
  (await findByRole("button", { name: "Try again" })).click();
  await expect.poll(() => onLoad.mock.calls).toHaveLength(1);
  expect(String(complaints.splice(0))).toContain("Offline");
});

test("back is refused unless onBack allows it, and tasks that end later report nothing", async () => {
  const [late, onLoad] = [task(), vi.fn()];
  const { stack } = showLoading({});
  await press("Escape");
  expect(stack.depth()).toBe(2);
  stack.replace(LoadingScreen, { tasks: [late.promise], onLoad, onBack: () => true });
  await press("Escape");
  expect(stack.depth()).toBe(1);
  late.resolve();
  await new Promise((resolve) => setTimeout(resolve));
  expect(onLoad).not.toHaveBeenCalled();
});

test("tips take turns, and their timer stops when the screen is covered", () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { stack } = showLoading({ tips, tipInterval: 1000 });
  const first = tipIndex();
  for (const turn of [1, 2, 3]) {
    vi.advanceTimersByTime(1000);
    expect(tipIndex()).toBe((first + turn) % 3);
  }
  stack.push(() => <Screen />);
  flush();
  expect(vi.getTimerCount()).toBe(0);
});

test("a player can turn the tips", async () => {
  showLoading({ tips, tipInterval: 1e6 });
  const first = tipIndex();
  await press("Enter");
  expect(tipIndex()).toBe((first + 1) % 3);
  await press("ArrowLeft", "ArrowLeft");
  expect(tipIndex()).toBe((first + 2) % 3);
});
