import {
  Button,
  LobbyRoom,
  readLanguage,
  Screen,
  Spinner,
  useHosting,
  useOnlineMenu,
  type Online,
  type Room,
} from "solid-paddock";
import arabic from "solid-paddock/locales/ar.po?raw";
import { connectTabs, LobbyError, type LobbyErrorReason } from "solid-paddock/net";
import { plugInGamepad } from "solid-paddock/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { newGame } from "../../src/online/tab-players.ts";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";
import { click, expectUsable, isOn, sees, top, topText } from "./on-screen.ts";

afterEach(() => page.viewport(1280, 720));

const draft = () => widget("chat").querySelector("input")!.value;

const Race = (props: { room: Room }) => (
  <Screen id="race" title={`Round ${props.room.round()}`}>
    <Button id="finish" onPress={() => props.room.finish()}>
      Finish
    </Button>
  </Screen>
);

function showMainMenu(online: Online, minPlayers = 1) {
  return showMenu(() => {
    const playOnline = useOnlineMenu({
      online,
      game: Race,
      minPlayers,
      settings: () => <Spinner id="laps" label="Laps" />,
    });
    return (
      <Screen id="main">
        <Button onPress={playOnline}>Online</Button>
      </Screen>
    );
  });
}

async function showBrowser(online: Online, minPlayers?: number) {
  const view = showMainMenu(online, minPlayers);
  await press("Enter");
  await isOn("lobby-browser");
  return view;
}

const showRoom = (room: Room) => showMenu(() => <LobbyRoom room={room} game={Race} />);

async function chooseLobby(name: string) {
  await sees(name);
  await page.getByText(name, { exact: true }).click();
}

test("with a gamepad alone a player hosts, chats, starts, finishes and leaves", async () => {
  const online = newGame().player("Ace");
  showMainMenu(online);
  const pad = plugInGamepad();
  await pad.press("select");
  await sees("No lobbies yet");
  await pad.press("down", "select");
  await isOn("create-lobby");
  await pad.press("down", "left", "up", "up", "select");
  await isOn("lobby-room");
  expect(online.room()!.lobby()).toMatchObject({ name: "Ace's lobby", maxPlayers: 7 });

  await pad.press("up", "select");
  await isOn("on-screen-keyboard");
  await pad.press("select", "menu");
  await expect.poll(() => widget("chat-log")?.textContent).toBe("Ace 1");

  await pad.press("down", "select");
  await sees("Round 1");
  await pad.press("select");
  await isOn("lobby-room");
  await pad.press("back");
  await isOn("lobby-browser");
  expect(online.room()).toBeUndefined();
});

test("a setup screen of the game's own hosts straight into the room, after a second try", async () => {
  const connect = vi.fn(connectTabs).mockRejectedValueOnce(new LobbyError("unreachable"));
  const online = newGame({ connect }).player("Ace");
  showMenu(() => {
    const host = useHosting({ online, game: Race });
    return <Button onPress={() => host({ state: { laps: 5 } })}>Host</Button>;
  });
  await press("Enter");
  await sees("The lobby server cannot be reached.");
  await press("Enter");
  await sees("Ace's lobby");
  expect(online.room()!.state.laps).toBe(5);
});

describe("the browser", () => {
  test("searches, hides lobbies with no free seat, and turns pages", async () => {
    const game = newGame();
    const directory = await game.player().connect();
    await directory.host({ name: "Solo", maxPlayers: 1 });
    for (let count = 1; count <= 50; count++) await directory.host({ name: `Cup ${count}.` });
    await showBrowser(game.player());
    await sees("Page 1 of 2");
    expect(topText()).toContain("Full");
    widget("page").focus();
    await press("ArrowRight");
    await expect.poll(() => widget("lobbies").querySelectorAll(".pd-list-row").length).toBe(1);
    await click("joinable");
    await expect.poll(topText).not.toMatch(/Solo|Page/);
    await userEvent.type(widget("search").querySelector("input")!, "solo");
    await sees("No lobby matches.");
  });

  test("says that the server cannot be reached, and tries again on request", async () => {
    const connect = vi.fn(connectTabs).mockRejectedValueOnce(new LobbyError("unreachable"));
    await showBrowser(newGame({ connect }).player());
    await sees("The lobby server cannot be reached.");
    expect(focusOf()).toBe("retry");
    await press("Enter");
    await sees("No lobbies yet");
  });

  test("asks for a password until it is right", async () => {
    const game = newGame();
    await game.player().host({ name: "Club", password: "pit" });
    await showBrowser(game.player());
    await chooseLobby("Club");
    await sees("This lobby needs a password.");
    await userEvent.keyboard("pot{Enter}");
    await sees("That is not the lobby's password.");
    await userEvent.keyboard("pit{Enter}");
    await isOn("lobby-room");
  });

  test("cancelling a join stays in the list and takes no seat", async () => {
    const game = newGame();
    const host = await game.player().host({ name: "Club", authentication: "pre-login" });
    const login = new Promise<{ accept(): void }>((resolve) => host.session.watch("login", resolve));
    const online = game.player();
    await showBrowser(online);
    await chooseLobby("Club");
    const request = await login;
    await press("Escape");
    await isOn("lobby-browser");
    request.accept();
    await expect.poll(() => [host.session.players.length, online.room()]).toEqual([1, undefined]);
  });

  test("has words of its own for every refusal", async () => {
    const reasons = {
      full: "is full",
      closed: "is closed",
      "wrong-version": "another version",
      "wrong-password": "needs a password",
      "unknown-lobby": "no such lobby",
      "no-host": "not answering",
      kicked: "removed you",
      rejected: "did not let you in",
      timeout: "too long",
      "connection-lost": "was lost",
      unreachable: "cannot be reached",
      "no-route": "cannot reach each other",
      "wrong-clock": "clock is wrong",
      limit: "is busy",
      invalid: "refused the request",
    } satisfies Record<LobbyErrorReason, string>;
    const online = newGame().player();
    await showBrowser(online);
    for (const [reason, words] of Object.entries(reasons)) {
      vi.spyOn(online, "quickPlay").mockRejectedValueOnce(new LobbyError(reason as LobbyErrorReason));
      await press("Enter");
      await sees(words);
      await press("Escape");
    }
  });
});

describe("joining by code", () => {
  test("keeps a wrong code for correction, and takes a pasted link", async () => {
    const game = newGame();
    const host = await game.player().host({ name: "Secret", private: true });
    await showBrowser(game.player());
    await click("join-by-code");
    await userEvent.keyboard("zz-zzzz{Enter}");
    await sees("There is no such lobby.");
    await press("Enter");
    expect(widget("code").querySelector("input")!.value).toBe("ZZZZZZ");
    await userEvent.fill(widget("code").querySelector("input")!, host.inviteLink());
    await press("Enter");
    await sees("Secret");
  });

  test("an invite link pasted over the address of a running game is followed too", async () => {
    await showBrowser(newGame().player());
    location.hash = "lobby=ABC234";
    await sees("You are invited");
    expect(widget("code").querySelector("input")!.value).toBe("ABC234");
  });

  test("an invite link leads from the main menu to one press of Join, once", async () => {
    const game = newGame();
    const host = await game.player().host({ name: "Secret", private: true });
    history.replaceState(null, "", host.inviteLink());
    showMainMenu(game.player());
    await sees("You are invited");
    expect(location.hash).toBe("");
    await press("Enter");
    await sees("Secret");
  });
});

describe("the room", () => {
  test("a guest follows the host into the game and back, whatever they had open", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    const { stack } = showRoom(bolt);
    await press("Enter");
    await expect.poll(() => ace.allReady()).toBe(true);
    await click("invite");
    await sees(ace.inviteLink());
    ace.start();
    await sees("Round 1");
    expect(stack.state()).toBe("game");
    stack.push(() => <Screen title="Paused" />);
    ace.finish();
    await sees("Waiting for everyone to be ready");
    expect([stack.depth(), focusOf()]).toEqual([1, "invite"]);
  });

  test("a guest who steps out of the game can go back to it", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    const { stack } = showRoom(bolt);
    ace.start();
    await sees("Round 1");
    stack.leaveGame();
    await sees("A game is under way.");
    await press("Enter");
    await sees("Round 1");
  });

  test("the host cannot start short of players, and is asked if some are not ready", async () => {
    const game = newGame();
    const online = game.player("Ace");
    await showBrowser(online, 2);
    await press("Enter");
    await sees("Waiting for 1 more player");
    await press("Enter");
    await isOn("alert-dialog");
    await press("Enter");
    const bolt = await game.player("Bolt").quickPlay();
    await sees("Bolt joined.");
    await press("Enter");
    await sees("Start anyway?");
    await press("Enter");
    await expect.poll(bolt.round).toBe(1);
  });

  test("the host cannot start short of a player who left while the question was open", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    showMenu(() => <LobbyRoom room={ace} game={Race} minPlayers={2} />);
    await press("Enter");
    await sees("Start anyway?");
    await bolt.leave();
    await expect.poll(() => ace.lobby().players).toBe(1);
    await press("Enter");
    await isOn("alert-dialog");
    expect(ace.round()).toBeUndefined();
  });

  test("the host kicks from the roster, with a reason", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    showRoom(ace);
    await click(`player-${bolt.me().id}`);
    await click("kick");
    await userEvent.keyboard("wrong way{Enter}");
    await sees("Bolt was kicked.");
    await expect.poll(() => bolt.ended()?.detail).toBe("wrong way");
  });

  test("a player who is kicked in mid-game reads why, and is back in the list", async () => {
    const game = newGame();
    const [ace] = await game.roomOf("Ace");
    const { stack } = await showBrowser(game.player("Bolt"));
    await chooseLobby("Cup");
    await isOn("lobby-room");
    ace.start();
    await sees("Round 1");
    ace.chat.send("/kick Bolt <b>bye</b>");
    await sees("The host removed you from the lobby.\nReason: <b>bye</b>");
    await press("Enter");
    await isOn("lobby-browser");
    expect(stack.state()).toBe("menu");
  });

  test("a guest who becomes the host finds Start under their finger", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    showRoom(bolt);
    expect(focusOf()).toBe("ready");
    await ace.leave();
    await sees("Bolt is the host now.");
    expect(focusOf()).toBe("start");
  });

  test("resetting the stack leaves the lobby", async () => {
    const game = newGame();
    const [ace] = await game.roomOf("Ace");
    const { stack } = await showBrowser(game.player("Bolt"));
    await chooseLobby("Cup");
    await isOn("lobby-room");
    stack.reset(() => <Screen title="Title" />);
    await expect.poll(() => ace.session.players.length).toBe(1);
  });
});

describe("chat", () => {
  test("Tab goes round the commands and completes a name; elsewhere it moves the focus", async () => {
    const [ace, snail] = await newGame().roomOf("Ace", "Turbo Snail");
    showRoom(ace);
    await click("chat");
    await userEvent.keyboard("/m{Tab}{Tab}");
    expect(draft()).toBe("/mute");
    await userEvent.keyboard("{Tab} t{Tab}psst{Enter}");
    await sees("To Turbo Snail psst");
    await expect.poll(() => snail.chat.lines().at(-1)).toMatchObject({ kind: "whispered", text: "psst" });
    await press("Tab");
    expect(focusOf()).toBe("leave");
  });

  test("a wrong command stays in the field with its column, and a gamepad can pick the completion", async () => {
    const [ace] = await newGame().roomOf("Ace", "Bolt");
    showRoom(ace);
    await click("chat");
    await userEvent.keyboard("/kick b{Enter}");
    await sees("Column 7: expected a player's name.");
    await plugInGamepad().press("up", "select");
    expect([draft(), focusOf()]).toEqual(["/kick Bolt ", "chat"]);
  });

  test("right to left, a command keeps its slash in front and a lobby's name its mark behind", async () => {
    function leftOf(element: Element, character: string): number {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.textContent!.includes(character));
      const at = walker.currentNode.textContent!.indexOf(character);
      const range = new Range();
      range.setStart(walker.currentNode, at);
      range.setEnd(walker.currentNode, at + 1);
      return range.getBoundingClientRect().left;
    }

    const room = await newGame().player("Ace").host({ name: "Cup!" });
    showMenu(() => <LobbyRoom room={room} />, { language: readLanguage(arabic, "ar.po") });
    await click("chat");
    await userEvent.keyboard("/he{Enter}");
    await expect.poll(() => top().querySelector("[role=alert]")).not.toBeNull();
    for (const element of [widget("completion"), top().querySelector("[role=alert]")!])
      expect(leftOf(element, "/")).toBeLessThan(leftOf(element, "h"));
    const title = top().querySelector("h1")!;
    expect(leftOf(title, "C")).toBeLessThan(leftOf(title, "!"));
  });

  test("the offers follow the roster", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    showRoom(ace);
    await click("chat");
    await userEvent.keyboard("/msg ");
    await expect.poll(() => widget("completion")?.textContent).toBe("Bolt");
    await bolt.leave();
    await expect.poll(() => widget("completion")).toBeNull();
  });

  test("the log shows its newest line, and Page Up in the field scrolls back", async () => {
    const [ace] = await newGame().roomOf("Ace");
    showRoom(ace);
    for (let count = 1; count <= 100; count++) ace.chat.notice(`Line ${count}`);
    await click("chat");
    const isNewestInView = () =>
      widget("chat-log").querySelector("p:last-child")!.getBoundingClientRect().top <
      widget("chat-log").getBoundingClientRect().bottom;
    expect(isNewestInView()).toBe(true);
    await press("PageUp");
    expect(isNewestInView()).toBe(false);
    await userEvent.keyboard("hi{Enter}");
    await expect.poll(isNewestInView).toBe(true);
  });

  test("markup in a name, a lobby's name or a message stays text", async () => {
    const markup = '<img src="data:," id=hit>';
    const game = newGame();
    const host = await game.player(markup).host({ name: markup });
    await showBrowser(game.player());
    await sees(markup);
    expect(document.querySelector("#hit")).toBeNull();
    await chooseLobby(markup);
    await isOn("lobby-room");
    host.chat.send(markup);
    await expect.poll(() => topText().split(markup).length - 1).toBe(4);
    expect(document.querySelector("#hit")).toBeNull();
  });
});

test.each([
  [1920, 1080],
  [1024, 768],
  [390, 844],
  [844, 390],
])("at %i×%i every screen fits, passes axe, and has every control in reach", async (width, height) => {
  await page.viewport(width, height);
  const game = newGame();
  const host = await game.player("W".repeat(32)).host({ name: "W".repeat(64), maxPlayers: 12 });
  const guests = await game.player().connect();
  for (let count = 0; count < 9; count++) await guests.host({ name: `Cup ${count}`, password: "pit" });
  await Promise.all(Array.from({ length: 9 }, () => game.player("Bolt").joinByCode(host.lobby().code)));
  await showBrowser(game.player());
  await sees("WWWW");
  await expectUsable("lobby-browser");
  for (const [button, screen] of [
    ["create", "create-lobby"],
    ["join-by-code", "join-by-code"],
  ] as const) {
    await click(button);
    await expectUsable(screen);
    await press("Escape");
  }
  await click("quick-play");
  await isOn("lobby-room");
  host.chat.send("W".repeat(300));
  await sees("W".repeat(300));
  await expectUsable("lobby-room");
});
