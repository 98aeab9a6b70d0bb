import { render } from "@solidjs/testing-library";
import { createMemo, createSignal, flush, Loading, onCleanup } from "solid-js";
import {
  Button,
  ComboBox,
  Dialog,
  Label,
  List,
  RibbonGrid,
  Screen,
  Spinner,
  useAction,
  useStack,
} from "solid-paddock";
import { describe, expect, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { complaints, focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const Plain = (props) => (
  <Screen id={props.name} title={props.name} {...props}>
    <Button id={`${props.name}-first`}>First</Button>
    <Spinner id={`${props.name}-number`} label="Number" />
  </Screen>
);
const Home = () => <Plain name="home" />;
const screens = () => {
  flush();
  return [...document.querySelectorAll<HTMLElement>("[data-widget=screen]")].map(({ dataset }) => dataset.id);
};
const dialogs = () => {
  flush();
  return [...document.querySelectorAll("[role=dialog]")].map(({ ariaLabel }) => ariaLabel);
};

describe("screens", () => {
  test("push, replace, pop and reset change the stack, and the last screen stays", () => {
    const { stack } = showMenu(Home);
    stack.push(Plain, { name: "a" });
    stack.push(Plain, { name: "b" });
    stack.replace(Plain, { name: "c" });
    expect(screens()).toEqual(["home", "a", "c"]);
    stack.pop();
    expect(screens()).toEqual(["home", "a"]);
    stack.reset(Plain, { name: "d" });
    stack.pop();
    expect(screens()).toEqual(["d"]);
    expect(stack.depth()).toBe(1);
  });

  test("a covered screen keeps its state, takes no input, and gets its focus back", async () => {
    const { stack } = showMenu(Home);
    await press("ArrowDown", "ArrowRight");
    const covered = widget("home-number");
    stack.push(Plain, { name: "a" });
    expect(focusOf()).toBe("a-first");
    covered.focus();
    await press("ArrowRight");
    expect(document.activeElement).toBe(widget("a-first"));
    expect(covered).not.toBeVisible();
    await press("Escape");
    expect(focusOf()).toBe("home-number");
    expect(document.activeElement).toBe(covered);
    expect(covered.ariaValueNow).toBe("1");
  });

  test("a screen leaves before the next enters, and the hooks may write signals", async () => {
    const [log, setLog] = createSignal<string[]>([]);
    const hooks = (name) => ({
      name,
      onEnter: () => setLog((all) => [...all, `+${name}`]),
      onLeave: () => setLog((all) => [...all, `-${name}`]),
    });
    const { stack } = showMenu(() => <Plain {...hooks("home")} />);
    for (const step of [
      () => stack.push(Plain, hooks("a")),
      () => void stack.alert("A dialog is no leave"),
      () => stack.replace(Plain, hooks("b")),
      stack.pop,
    ]) {
      step();
      flush();
    }
    await expect.poll(() => log().join(" ")).toBe("+home -home +a -a +b -b +home");
  });

  test("a screen can refuse back, at once or after asking", async () => {
    const { stack } = showMenu(Home);
    stack.push(Plain, { name: "asks", onBack: () => stack.confirm("Leave?") });
    stack.push(Plain, { name: "refuses", onBack: () => false });
    await press("Escape");
    expect(stack.depth()).toBe(3);
    stack.pop();
    await press("Escape", "Escape");
    expect(screens()).toEqual(["home", "asks"]);
    await press("Escape", "Enter");
    expect(screens()).toEqual(["home"]);
  });

  test("the title's arrow goes back", async () => {
    const { stack } = showMenu(Home);
    stack.push(Plain, { name: "a" });
    await page.getByRole("button", { name: "Go back" }).click();
    expect(screens()).toEqual(["home"]);
  });

  test("a game stays in view under its menu, and back does not end it", async () => {
    const { stack } = showMenu(Home);
    const Race = () => {
      useAction("menu", () => stack.push(Plain, { name: "pause" }));
      return <Label id="hud">Lap 1</Label>;
    };
    expect(stack.state()).toBe("menu");
    stack.enterGame(Race);
    await press("Escape");
    expect(stack.state()).toBe("game");
    const hud = widget("hud");
    await press("p");
    expect(stack.state()).toBe("in-game-menu");
    expect(hud).toBeVisible();
    stack.leaveGame();
    expect([stack.state(), screens()]).toEqual(["menu", ["home"]]);
  });

  test("a screen that throws shows the error, and the player can go back", async () => {
    const { stack } = showMenu(Home);
    stack.push(() => {
      throw new Error("No such track");
    });
    await expect.element(page.getByRole("alert")).toHaveTextContent("No such track");
    await press("Enter");
    expect(focusOf()).toBe("home-first");
    expect(String(complaints.splice(0))).toContain("No such track");
  });

  test("a screen that throws later can no longer refuse back", async () => {
    const [track, setTrack] = createSignal<{ name: string } | null>({ name: "Harbour" });
    const { stack } = showMenu(Home);
    stack.enterGame(() => (
      <Screen onBack={() => false}>
        <Label>{track()!.name}</Label>
      </Screen>
    ));
    flush();
    setTrack(null);
    await expect.element(page.getByRole("alert")).toBeVisible();
    await press("Escape");
    expect(screens()).toEqual(["home"]);
    expect(String(complaints.splice(0))).toContain("TypeError");
  });

  test("a screen that throws is stopped, and Try again starts it anew", async () => {
    const log: string[] = [];
    const { stack } = showMenu(Home);
    let crash;
    stack.push(() => {
      const [track, setTrack] = createSignal<{ name: string } | null>({ name: "Harbour" });
      crash = () => setTrack(null);
      onCleanup(() => log.push("cleanup"));
      useAction("menu", () => log.push("menu"));
      return (
        <Screen onEnter={() => log.push("enter")} onLeave={() => log.push("leave")}>
          <Button id="race">{track()!.name}</Button>
        </Screen>
      );
    });
    flush();
    crash();
    await expect.element(page.getByRole("alert")).toBeVisible();
    await press("p");
    expect(log.splice(0).sort()).toEqual(["cleanup", "enter", "leave"]);
    await page.getByRole("button", { name: "Try again" }).click();
    await press("p");
    expect([focusOf(), log]).toEqual(["race", ["enter", "menu"]]);
    expect(complaints.splice(0)).toHaveLength(1);
  });

  test.each([
    ["tooltip", (track) => <Button tooltip={track().name} />],
    ["disabled", (track) => <Button disabled={track().isLocked} />],
    ["items", (track) => <RibbonGrid items={track().karts} />],
  ])("a focused widget whose %s throws fails its screen, and the menu goes on", async (_, draw) => {
    const [track, setTrack] = createSignal<object | null>({ name: "Harbour", karts: [{ id: "comet" }] });
    const { stack } = showMenu(() => <Button tooltip="Home">Race</Button>);
    stack.push(() => <Screen>{draw(track)}</Screen>);
    flush();
    setTrack(null);
    await expect.element(page.getByRole("alert")).toBeVisible();
    await press("Escape");
    await expect.element(page.getByRole("tooltip")).toHaveTextContent("Home");
    const kinds = complaints.splice(0).map(([error]) => error.constructor);
    expect(new Set(kinds)).toEqual(new Set([TypeError]));
  });

  test("an onFocus that throws as its screen opens is reported, and the menu goes on", async () => {
    const { stack } = showMenu(Home);
    stack.push(() => <Button onFocus={() => JSON.parse("")} />);
    flush();
    await press("Escape");
    expect([screens(), focusOf()]).toEqual([["home"], "home-first"]);
    expect(complaints.splice(0)).toEqual([[expect.any(SyntaxError)]]);
  });

  test("a dialog that throws again when it is tried again can still be dismissed", async () => {
    const { stack } = showMenu(Home);
    const answer = stack.dialog(() => {
      throw new Error("No tyres");
    });
    await page.getByRole("button", { name: "Try again" }).click();
    await expect.element(page.getByRole("alert")).toHaveTextContent("No tyres");
    await press("Escape");
    expect([await answer, screens(), complaints.splice(0).length]).toEqual([undefined, ["home"], 2]);
  });

  test.each([
    ["with", Loading],
    ["without", (props) => props.children],
  ])("a screen that waits for data %s a Loading boundary is whole when it comes", async (_, Boundary) => {
    const { stack } = showMenu(Home);
    stack.push(() => {
      const tracks = createMemo(
        () => new Promise<string[]>((resolve) => setTimeout(resolve, 20, ["a", "b"])),
      );
      return (
        <Boundary>
          <Screen>
            <Label id="count">{tracks().length} tracks</Label>
            <List items={tracks()} />
            <RibbonGrid items={tracks().map((id) => ({ id }))} />
            <ComboBox options={tracks()} />
            <Button disabled={tracks().length === 0} tooltip={tracks()[0]} />
          </Screen>
        </Boundary>
      );
    });
    await expect.poll(focusOf).toBe("a");
    await press("ArrowDown");
    expect([widget("count").textContent, focusOf()]).toEqual(["2 tracks", "b"]);
  });

  test("mistakes in using the stack are named", () => {
    expect(() => render(() => void useStack())).toThrow("useStack() needs a <Paddock> above it");
    expect(() => showMenu(Home).stack.push("Options" as never)).toThrow("takes a component");
  });
});

describe("dialogs", () => {
  test("confirm, alert and prompt resolve with the player's answer", async () => {
    const { stack } = showMenu(Home);
    const answers = [];
    for (const [ask, keys] of [
      [() => stack.confirm("Sure?"), ["Enter"]],
      [() => stack.confirm("Sure?"), ["ArrowRight", "Enter"]],
      [() => stack.confirm("Sure?"), ["Escape"]],
      [() => stack.alert("Done"), ["Enter"]],
      [() => stack.prompt("Name?", { defaultValue: "ka" }), ["r", "t", "Enter"]],
      [() => stack.prompt("Name?"), ["x", "Escape"]],
    ] as const) {
      const answer = ask();
      await press(...keys);
      answers.push(await answer);
    }
    expect(answers).toEqual([true, false, false, undefined, "kart", undefined]);
  });

  test("dialogs nest, and one back closes one thing, however long it is held", async () => {
    const { stack } = showMenu(Home);
    stack.push(Plain, { name: "a" });
    void stack.alert("Outer");
    void stack.alert("Inner");
    await userEvent.keyboard("{Escape>5/}");
    expect(dialogs()).toEqual(["Outer"]);
    await press("Escape");
    expect([dialogs(), screens()]).toEqual([[], ["home", "a"]]);
  });

  test("a dialog traps the arrows and Tab", async () => {
    const { stack } = showMenu(Home);
    void stack.confirm("Sure?");
    const visited = [];
    for (const key of ["Tab", "Tab", "Tab", "ArrowUp", "ArrowRight"]) {
      await press(key);
      visited.push(focusOf());
      expect(document.activeElement).toBe(widget(focusOf()!));
    }
    expect(visited).toEqual(["cancel", "confirm", "cancel", "cancel", "confirm"]);
  });

  test("the press that opens a dialog does not answer it", async () => {
    const Ask = (props) => (
      <Dialog aria-label="Ask" width="100%" height="100%">
        <Button width="100%" height="100%" onPress={() => props.close()}>
          Close
        </Button>
      </Dialog>
    );
    const { stack } = showMenu(() => (
      <Button id="open" width="100%" height="100%" onPress={() => stack.dialog(Ask)}>
        Open
      </Button>
    ));
    for (const open of [
      () => userEvent.keyboard("{Enter>6/}"),
      () => userEvent.keyboard("[Space>6/]"),
      () => userEvent.dblClick(widget("open")),
    ]) {
      await open();
      expect(dialogs()).toEqual(["Ask"]);
      await press("Escape");
    }
  });

  const Note = (props) => (
    <Dialog text={props.text}>
      <Button onPress={() => props.close(props.text)}>Close</Button>
    </Dialog>
  );

  test("queued dialogs open first in, first out, and one may close whichever is open", async () => {
    const { stack } = showMenu(Home);
    const results = ["one", "two", "three"].map((text) => stack.queueDialog(Note, { text }));
    expect(dialogs()).toEqual(["one"]);
    results.push(stack.queueDialog(Note, { text: "urgent" }, { closeOpen: true }));
    for (const text of ["urgent", "two", "three"]) {
      await expect.poll(dialogs).toEqual([text]);
      await press("Enter");
    }
    expect(await Promise.all(results)).toEqual([undefined, "two", "three", "urgent"]);
  });

  test("a dialog's promise settles when its screen goes, its signal aborts or the Paddock ends", async () => {
    const { stack, unmount } = showMenu(Home);
    stack.push(Plain, { name: "a" });
    const popped = stack.confirm("Popped");
    stack.pop();
    const aborter = new AbortController();
    const aborted = stack.dialog(Note, { text: "Aborted" }, { signal: aborter.signal });
    aborter.abort();
    expect(dialogs()).toEqual([]);
    const open = [stack.queueDialog(Note, { text: "Open" }), stack.queueDialog(Note, { text: "Waiting" })];
    unmount();
    expect(await Promise.all([popped, aborted, ...open, stack.confirm("Late")])).toEqual([
      false,
      undefined,
      undefined,
      undefined,
      false,
    ]);
  });
});

describe("messages", () => {
  const shown = () => {
    flush();
    return document.querySelector("[data-widget=message]")?.textContent;
  };

  test("they show one at a time by priority, and in order within one", () => {
    vi.useFakeTimers();
    const { stack } = showMenu(Home);
    stack.message("first");
    stack.message("second");
    stack.message("friend", { kind: "friend" });
    stack.message("<b>error</b>", { kind: "error" });
    const order = [];
    while (shown()) {
      order.push(shown());
      vi.advanceTimersByTime(4000);
    }
    expect(order).toEqual(["<b>error</b>", "friend", "first", "second"]);
  });

  test("progress stays until it is complete", () => {
    vi.useFakeTimers();
    const download = showMenu(Home).stack.message("Downloading", { kind: "progress" });
    download.update({ progress: 0.5 });
    vi.advanceTimersByTime(60_000);
    expect([shown(), document.querySelector("progress")!.value]).toEqual(["Downloading", 0.5]);
    download.update({ progress: 1 });
    expect(shown()).toBeUndefined();
  });

  test("progress that is complete from the start goes as other messages do", () => {
    vi.useFakeTimers();
    showMenu(Home).stack.message("Downloaded", { kind: "progress", progress: 1 });
    expect(shown()).toBe("Downloaded");
    vi.advanceTimersByTime(4000);
    expect(shown()).toBeUndefined();
  });
});
