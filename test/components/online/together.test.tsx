import {
  createProfiles,
  LoadingPlayers,
  LobbyRoom,
  OnlineMenu,
  Screen,
  useOnlineMenu,
  type Room,
} from "solid-paddock";
import { connectTabs } from "solid-paddock/net";
import { plugInGamepad } from "solid-paddock/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { page } from "vitest/browser";
import { inspect } from "../../../net/session/inspect.ts";
import { memoryStorage, newGame } from "../../src/online/tab-players.ts";
import { press, showMenu, widget } from "../../support/menu.tsx";
import { scan } from "../../support/scan.ts";
import { click, expectUsable, isOn, sees, top, topText } from "./on-screen.ts";

afterEach(() => page.viewport(1280, 720));

const Race = (props: { room: Room }) => (
  <Screen id="race" title={`Round ${props.room.round()}`}>
    <LoadingPlayers room={props.room} />
  </Screen>
);
const showRoom = (room: Room, props = {}) => showMenu(() => <LobbyRoom room={room} game={Race} {...props} />);
const roster = (room: Room) => expect.poll(() => room.players().map(({ name }) => name));
const toasts = () => expect.poll(() => document.querySelector(".paddock")!.textContent);
const trackVote = { topic: "Track?", choices: ["Dunes", "Frost"] };

/** The first player has the keyboard, and a pad then joins. */
async function joinWithPad() {
  await press("Home");
  const pad = plugInGamepad();
  await pad.press("select");
  return pad;
}

describe("a couch", () => {
  test("gains a player when a free pad is pressed, who gets ready alone and leaves with back", async () => {
    const [ace, bolt] = await newGame({ maxLocalPlayers: 4 }).roomOf("Ace", "Bolt");
    showRoom(bolt);
    const [second, third] = [await joinWithPad(), await joinWithPad()];
    await roster(ace).toEqual(["Ace", "Bolt", "Bolt #2", "Bolt #3"]);
    await expect.poll(() => bolt.players().map((player) => player.localPlayer)).toEqual([undefined, 0, 1, 2]);
    await third.press("select");
    await expect.poll(() => ace.players().map(({ ready }) => ready)).toEqual([false, false, false, true]);
    await second.press("back");
    await roster(bolt).toEqual(["Ace", "Bolt", "Bolt #3"]);
    expect([bolt.playerOf(1), bolt.playerOf(2)?.name]).toEqual([undefined, "Bolt #3"]);
  });

  test("is one player in a game that has not asked for more", async () => {
    const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
    showRoom(bolt);
    await press("KeyO");
    await plugInGamepad().press("select");
    await expect.poll(() => ace.players().map(({ ready }) => ready)).toEqual([false, true]);
  });

  test("is told when the lobby has no seat for another pad", async () => {
    const [ace] = await newGame({ maxLocalPlayers: 4, hosting: { maxPlayers: 1 } }).roomOf("Ace");
    showRoom(ace);
    await joinWithPad();
    await toasts().toContain("The lobby is full.");
    expect(widget("ready-1")).toBeNull();
  });

  test("enters the next lobby whole, or not at all", async () => {
    const game = newGame({ maxLocalPlayers: 2 });
    const online = game.player("Bolt");
    showMenu(() => <OnlineMenu online={online} />);
    await press("Enter");
    await isOn("lobby-room");
    await joinWithPad();
    await sees("Bolt #2 joined.");
    await press("Escape");
    const small = await game.player("Ace").host({ name: "Duel", maxPlayers: 2 });
    await page.getByText("Duel", { exact: true }).click();
    await sees("too few free seats for all of you");
    await press("Enter");
    small.session.update({ maxPlayers: 3 });
    await page.getByText("Duel", { exact: true }).click();
    await roster(small).toEqual(["Ace", "Bolt", "Bolt #2"]);
  });

  test("is back in its running game after a reload, and each pad takes its seat again", async () => {
    const game = newGame({ maxLocalPlayers: 2 });
    const [ace] = await game.roomOf("Ace");
    const tab = { device: "tab", tabStorage: memoryStorage() };
    const before = await game.player("Bolt", tab).joinByCode(ace.lobby().code, { localPlayers: [0, 1] });
    const ids = before.mine().map(({ id }) => id);
    ace.start();
    await expect.poll(before.round).toBe(1);
    const tabStorage = memoryStorage(new Map(tab.tabStorage.items));
    inspect(before.session).unload();

    const online = game.player("Bolt", { ...tab, tabStorage });
    showMenu(() => (useOnlineMenu({ online, game: Race }), (<Screen id="main" />)));
    await expect.poll(topText, { timeout: 15_000 }).toContain("Take your seats again");
    await expectUsable("reclaim-seats");
    await plugInGamepad().press("select");
    await plugInGamepad().press("select");
    await isOn("race");
    expect([0, 1].map((local) => online.room()!.playerOf(local)!.id)).toEqual(ids);
    await online.room()!.leave();
    expect(game.player("Bolt", { ...tab, tabStorage }).canResume()).toBe(false);
  });
});

test("a tab whose lobby has ended meanwhile stays in the main menu, and is told", async () => {
  const game = newGame();
  const [ace] = await game.roomOf("Ace");
  const tab = { device: "tab", tabStorage: memoryStorage() };
  await game.player("Bolt", tab).joinByCode(ace.lobby().code);
  const tabStorage = memoryStorage(new Map(tab.tabStorage.items));
  await ace.session.close();
  const online = game.player("Bolt", { ...tab, tabStorage });
  showMenu(() => (useOnlineMenu({ online }), (<Screen id="main" />)));
  await toasts().toContain("Your seat in the last lobby is gone.");
  await isOn("main");
});

test("the screens work where any use of storage throws, as in a sandboxed iframe", async () => {
  const blocked = (["localStorage", "sessionStorage"] as const).map((name) =>
    vi.spyOn(window, name, "get").mockImplementation(() => {
      throw new DOMException("Sandboxed", "SecurityError");
    }),
  );
  const game = newGame({ storage: undefined, device: undefined, invitePage: "https://games.example/karts" });
  const online = game.player("Ace");
  showMenu(() => <OnlineMenu online={online} />);
  await press("Enter");
  await sees("Ace's lobby");
  const link = await scan(widget("invite-qr"));
  expect(link).toBe(`https://games.example/karts#lobby=${online.room()!.lobby().code}`);
  await game.player("Bolt").joinByCode(link);
  await sees("Bolt joined.");
  for (const spy of blocked) spy.mockRestore();
});

test("the browser names each host, and lists nearby lobbies first", async () => {
  async function connect(options) {
    const directory = await connectTabs(options);
    const watchList = ({ nearby, ...query }, ...rest) =>
      directory.watchList(nearby ? { ...query, search: "Next door" } : query, ...rest);
    return Object.create(directory, { watchList: { value: watchList } });
  }
  const game = newGame();
  await game.player("Ace").host({ name: "Far away" });
  await game.player("Bolt").host({ name: "Next door" });
  const online = game.player("Comet", { connect });
  showMenu(() => <OnlineMenu online={online} />);
  await expect.poll(topText).toMatch(/Next door\s+Nearby · Host: Bolt[^]*Far away\s+Host: Ace/);
  expect(top().querySelectorAll(".pd-list-row")).toHaveLength(2);
});

test("a join shows how far it is", async () => {
  const online = newGame().player();
  vi.spyOn(online, "quickPlay").mockImplementation((options) => new Promise(() => options!.onProgress!(0.4)));
  showMenu(() => <OnlineMenu online={online} />);
  await press("Enter");
  await sees("40%");
  await expectUsable("connecting");
});

test("everyone sees who is still loading, until the start is fixed", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  showRoom(ace);
  ace.start();
  ace.setLoaded();
  await sees("Waiting for 1 player to load");
  expect(top().querySelector("[data-loading] bdi")!.textContent).toBe("Bolt");
  await expectUsable("race");
  await expect.poll(bolt.round).toBe(1);
  bolt.setLoaded();
  await expect.poll(topText).not.toContain("Waiting");
  await expect.poll(bolt.startsAt).toBe(ace.startsAt());
});

describe("a vote", () => {
  test("is cast by pointer, keyboard and pad, each for their own player", async () => {
    const [ace, bolt] = await newGame({ maxLocalPlayers: 2 }).roomOf("Ace", "Bolt");
    const tallies = () => expect.poll(() => ace.vote()!.choices.map(({ count }) => count));
    showRoom(bolt, { voteLabel: (text: string) => text.toUpperCase() });
    const pad = await joinWithPad();
    await sees("Bolt #2 joined.");
    ace.startVote(trackVote);
    await sees("In a tie, the first in the list wins.");
    await click("vote-Dunes");
    await tallies().toEqual([1, 0]);
    await press("ArrowRight", "Enter");
    await tallies().toEqual([0, 1]);
    await pad.press("up", "select");
    await tallies().toEqual([1, 1]);
    await expect
      .element(page.getByRole("button", { name: "DUNES 1 vote" }))
      .toHaveAttribute("aria-pressed", "true");
    ace.castVote("Frost");
    await sees("The winner is FROST.");
  });

  test("to kick is called from the roster", async () => {
    const [ace, bolt, comet] = await newGame({ kickVotes: true }).roomOf("Ace", "Bolt", "Comet");
    showRoom(bolt);
    await click(`player-${comet.me().id}`);
    await click("kick-vote");
    await sees("Kick Comet from the lobby?");
    ace.castVote("yes");
    await expect.poll(() => widget("vote").textContent).toMatch(/Comet. was kicked/);
    await expect.poll(() => comet.ended()?.reason).toBe("kicked");
  });
});

test("a latecomer watches the running game, chats, takes a seat after it, and gives it up again", async () => {
  const game = newGame({ allowSpectators: true });
  const [ace] = await game.roomOf("Ace");
  ace.start();
  const online = game.player("Bolt");
  showMenu(() => <OnlineMenu online={online} game={Race} />);
  await page.getByText("Cup", { exact: true }).click();
  await sees("The lobby is closed.");
  await press("Enter");
  await sees("Round 1");
  online.room()!.chat.send("go!");
  await expect.poll(() => ace.chat.lines().map(({ kind }) => kind)).toEqual(["watching", "said"]);
  ace.finish();
  await sees("You are watching.");
  await click("take-seat");
  await roster(ace).toEqual(["Ace", "Bolt"]);
  await click(`player-${online.room()!.me().id}`);
  await click("spectate");
  await expect.poll(() => ace.spectators().map(({ name }) => name)).toEqual(["Bolt"]);
  expect(ace.chat.lines().map(({ kind }) => kind)).toEqual(["watching", "said", "joined", "watching"]);
});

describe("a pre-login request", () => {
  const guarded = () => newGame({ hosting: { authentication: "pre-login" } });

  test("is answered in the room, and goes when the newcomer gives up", async () => {
    const game = guarded();
    const [ace] = await game.roomOf("Ace");
    showRoom(ace);
    const join = (name: string, options?) =>
      game
        .player(name)
        .joinByCode(ace.lobby().code, options)
        .catch((error) => error);
    const refused = join("Bolt");
    await sees("Bolt asks to join.");
    await expectUsable("confirm-dialog");
    const admitted = join("Comet", { localPlayers: [0, 1] });
    await press("Escape");
    expect(await refused).toMatchObject({ reason: "rejected" });
    await sees("Comet asks to join with a group of 2.");
    await press("Enter");
    expect((await admitted).mine()).toHaveLength(2);

    const patience = new AbortController();
    void join("Dart", { signal: patience.signal });
    await sees("Dart asks to join.");
    patience.abort();
    await isOn("lobby-room");
  });

  test("outlasts the start of a round, and waits for the pause menu", async () => {
    const game = guarded();
    const [ace] = await game.roomOf("Ace");
    const { stack } = showRoom(ace);
    const joining = game.player("Bolt").joinByCode(ace.lobby().code, { spectator: true });
    await sees("Bolt asks to watch.");
    ace.start();
    await toasts().toContain("Pause to answer.");
    await isOn("race");
    stack.push(() => <Screen title="Paused" />);
    await sees("Bolt asks to watch.");
    await press("Enter");
    expect((await joining).isSpectator()).toBe(true);
  });
});

test("the host hands the lobby over from the roster", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  showRoom(ace);
  await click(`player-${bolt.me().id}`);
  await click("make-host");
  await sees("Bolt is the host now.");
  await expect.poll(() => [bolt.isHost(), widget("ready")?.textContent]).toEqual([true, "Ready"]);
});

test("choosing a player shows their profile as text, and a failed load can be tried again", async () => {
  const [ace, bolt] = await newGame().roomOf("Ace", "Bolt");
  const load = vi
    .fn(async (id: string) => (id === "Bolt" ? { id, motto: "<b>Fast</b>", wins: 12 } : undefined))
    .mockRejectedValueOnce(new Error("down"));
  showRoom(ace, { profiles: createProfiles({ load }), profileId: ({ name }) => name });
  await click(`player-${bolt.me().id}`);
  await sees("The profile could not be loaded.");
  await click("retry");
  await expect.poll(topText).toMatch(/Motto\s+<b>Fast<\/b>\s+Wins\s+12/);
  await expectUsable("player-dialog");
  await press("Escape");
  await click(`player-${ace.me().id}`);
  await sees("This player has no profile.");
});

test.each([
  [1280, 720],
  [390, 844],
  [844, 390],
])("at %i×%i a room with a couch, a spectator and a vote fits and passes axe", async (width, height) => {
  await page.viewport(width, height);
  const game = newGame({ maxLocalPlayers: 4 });
  const [ace] = await game.roomOf("Ace");
  await game.player("Bolt").joinByCode(ace.lobby().code, { spectator: true });
  showRoom(ace);
  await joinWithPad();
  await joinWithPad();
  ace.startVote({ topic: "W".repeat(64), choices: [..."123456"].map((digit) => digit.repeat(64)) });
  await sees("WWW");
  await expectUsable("lobby-room");
});
