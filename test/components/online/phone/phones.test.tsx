import { render } from "@solidjs/testing-library";
import axe from "axe-core";
import { createSignal, flush } from "solid-js";
import {
  Button,
  createController,
  createPhones,
  Paddock,
  phoneCode,
  PhoneController,
  PhoneDialog,
  PhoneInvite,
  Screen,
  TextBox,
  useAction,
  useJoining,
  usePlayers,
  type PhoneLayout,
  type PhonesOptions,
  type Players,
} from "solid-paddock";
import { connectGamepad } from "solid-paddock/testing";
import { LobbyError, VirtualClock } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDirectory } from "../../../../net/lobby/server/open-directory.ts";
import { createLocalService, localSocket } from "../../../../net/lobby/service/local-socket.ts";
import { seededRandom } from "../../../../net/transport/seeded-random.ts";
import { complaints, showMenu } from "../../../support/menu.tsx";
import { scan } from "../../../support/scan.ts";

function memoryStorage() {
  const items = new Map<string, string>();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
}

/** A big screen with a button and a text box, in virtual time. */
async function bigScreen(options: Partial<PhonesOptions> = {}) {
  const clock = new VirtualClock();
  const service = createLocalService(clock);
  const random = seededRandom(1);
  const network = { loss: 0 };
  const lossy = (data, arrive) =>
    typeof data === "string" ? arrive() : random() >= network.loss && clock.after(10, arrive);
  const connect = (game) =>
    openDirectory({ ...game, webRtc: false }, (events) =>
      localSocket(clock, service, { ...events, message: (data) => lossy(data, () => events.message(data)) }),
    );
  const shared = { game: "karts", version: "1", clock, connect };
  const pass = async (milliseconds: number) => void (await clock.pass(milliseconds), flush());

  const heard: string[] = [];
  const [name, setName] = createSignal("");
  let players!: Players;
  let phones!: ReturnType<typeof createPhones>;
  const view = showMenu(() => {
    players = usePlayers();
    phones = createPhones({ ...shared, page: "https://karts.example/pad", ...options });
    useJoining();
    useAction("jump", (player) => void heard.push(`jump ${player}`));
    return (
      <Screen>
        <Button id="go" multiplayer onPress={(player) => heard.push(`go ${player}`)}>
          Go
        </Button>
        <TextBox
          id="name"
          label="Name"
          multiplayer
          maxLength={5}
          value={name()}
          onChange={(text) => setName(text.toUpperCase())}
          onSubmit={(text, player) => heard.push(`${text} ${player}`)}
        />
        <PhoneInvite phones={phones} />
      </Screen>
    );
  });
  await pass(100);

  async function addPhone(storage = memoryStorage()) {
    const controller = createController({
      ...shared,
      code: phones.code(),
      device: crypto.randomUUID(),
      storage,
    });
    onTestFinished(controller.close);
    await pass(500);
    return controller;
  }

  async function addPage(screens = {}) {
    const own = { ...shared, code: phones.code(), device: "page", storage: memoryStorage(), screens };
    const { container } = render(() => (
      <Paddock transition="none" start={() => <PhoneController {...own} />} />
    ));
    await pass(500);
    const find = (id: string) => container.querySelector<HTMLElement>(`[data-id="${id}"]`)!;
    const touch = (id: string, type: string, pointerId = 1) =>
      find(id).dispatchEvent(new PointerEvent(type, { pointerId, pointerType: "touch", bubbles: true }));
    return { container, find, touch };
  }
  return { ...view, players, phones, heard, name, network, pass, addPhone, addPage };
}

test("the QR code holds the link to the page that the game names", async () => {
  const { phones, getByRole } = await bigScreen();
  const link = await scan(getByRole("img", { name: "QR code for phones" }));
  expect([link, phoneCode(link)]).toEqual([
    `https://karts.example/pad#phone=${phones.code()}`,
    phones.code(),
  ]);
});

test("a phone joins like a pad, has its own focus, name and colour, and rumbles", async () => {
  const { players, heard, pass, addPhone } = await bigScreen({
    playerName: (player) => ["Ann", "Bo"][player],
  });
  const vibrate = vi.spyOn(navigator, "vibrate").mockReturnValue(true);
  const [first, second] = [await addPhone(), await addPhone()];
  for (const phone of [first, second, second]) {
    phone.setButton(0, 1);
    phone.setButton(0, 0);
    await pass(100);
  }
  expect(heard).toEqual(["go 0", "go 1"]);
  expect([second.player(), second.name(), second.color()]).toEqual([1, "Bo", "var(--pd-player-1)"]);
  second.setStick(-0.575, 0);
  players.rumble(1, { duration: 80 });
  await pass(100);
  expect([players.isHeld("left", 1), players.isHeld("left", 0)]).toEqual([true, false]);
  expect(players.strength("left", 1)).toBeCloseTo(0.5);
  expect(vibrate.mock.calls).toEqual([[80]]);
});

test("at 30% loss no tap is lost or doubled, and nothing stays held", async () => {
  const { players, heard, network, pass, addPhone } = await bigScreen({ autoJoin: true });
  const phone = await addPhone();
  network.loss = 0.3;
  for (let count = 0; count < 50; count++) {
    phone.tap("jump");
    await pass(count % 40);
  }
  await pass(1000);
  expect([heard, players.isHeld("jump", 1)]).toEqual([Array(50).fill("jump 1"), false]);
});

test("a phone that is cut off lets go within a second, and holds again when it is back", async () => {
  const { players, phones, network, pass, addPhone } = await bigScreen({ autoJoin: true });
  const phone = await addPhone();
  phone.setAction("jump", 1);
  await pass(100);
  network.loss = 1;
  await pass(1100);
  expect([players.isHeld("jump", 1), phones.list()[0]!.connected()]).toEqual([false, false]);
  await pass(1000);
  expect(phone.status()).toBe("reconnecting");
  network.loss = 0;
  await pass(1000);
  expect([players.isHeld("jump", 1), phone.status()]).toEqual([true, "connected"]);
});

test("a phone that locks lets go at once, and returns to its seat a minute later", async () => {
  const { players, phones, heard, network, pass, addPhone } = await bigScreen({ autoJoin: true });
  const [, phone] = [await addPhone(), await addPhone()];
  phone.setAction("jump", 1);
  await pass(100);
  phone.setAwake(false);
  await pass(50);
  expect(players.isHeld("jump", 2)).toBe(false);
  network.loss = 1;
  await pass(60_000);
  expect(players.list()[2]).toMatchObject({ index: 2, connected: false });
  network.loss = 0;
  phone.setAwake(true);
  await pass(6000);
  phone.tap("jump");
  await pass(100);
  expect([phone.status(), phones.list().length, heard]).toEqual(["connected", 2, ["jump 2", "jump 2"]]);
});

test("a phone that loads the page again gets its seat, and a second tab beside it gets another", async () => {
  const { heard, pass, addPhone } = await bigScreen({ autoJoin: true });
  const storage = memoryStorage();
  const before = await addPhone(storage);
  before.tap("jump");
  await pass(100);
  before.close();
  await pass(200);
  (await addPhone(storage)).tap("jump");
  expect([(await addPhone(storage)).player(), heard]).toEqual([2, ["jump 1", "jump 1"]]);
});

test("a phone is told when there is no room, when it is removed, and when the game has gone", async () => {
  const { players, phones, pass, addPhone } = await bigScreen({ autoJoin: true, max: 2 });
  const all = [await addPhone(), await addPhone(), await addPhone()];
  phones.list()[0]!.remove();
  await pass(500);
  expect(players.list().map(({ index }) => index)).toEqual([0, 2]);
  phones.close();
  await pass(5000);
  expect(all.map((phone) => [phone.status(), (phone.error() as LobbyError).reason])).toEqual([
    ["ended", "kicked"],
    ["ended", "unknown-lobby"],
    ["ended", "full"],
  ]);
  expect(players.list()).toHaveLength(1);
});

test("the page shows a field while its player is in a text box, and the box's rules have the last word", async () => {
  const { name, heard, pass, addPage } = await bigScreen({ autoJoin: true });
  const { container, find } = await addPage();
  expect(container.querySelector("input")).toBeNull();
  find("down").click();
  await pass(100);
  const field = container.querySelector("input")!;
  expect([field.ariaLabel, field.maxLength]).toEqual(["Name", 5]);
  field.value = "bo";
  field.dispatchEvent(new InputEvent("input", { bubbles: true }));
  await pass(5);
  expect(field.value).toBe("bo");
  await pass(100);
  expect([name(), field.value]).toEqual(["BO", "BO"]);
  expect((await axe.run(container)).violations).toEqual([]);
  field.focus();
  field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", code: "Enter", bubbles: true }));
  field.dispatchEvent(new KeyboardEvent("keyup", { key: "Enter", code: "Enter", bubbles: true }));
  find("up").click();
  await pass(100);
  expect([heard, container.querySelector("input")]).toEqual([["BO 1"], null]);
});

test("the page follows the game's layout, and a button that goes while it is held is released", async () => {
  const [layout, setLayout] = createSignal<PhoneLayout>({ buttons: [{ label: "Jump", action: "jump" }] });
  const onMessage = vi.fn();
  const { players, phones, pass, addPage } = await bigScreen({ autoJoin: true, layout, onMessage });
  const Hand = (props) => (
    <Screen>
      <Button id="card" onPress={() => props.controller.send({ card: props.controller.layout().data })}>
        Play
      </Button>
    </Screen>
  );
  const { find, touch } = await addPage({ hand: Hand });
  touch("jump", "pointerdown", 1);
  touch("jump", "pointerdown", 2);
  touch("jump", "pointerup", 1);
  await pass(100);
  expect([players.isHeld("jump", 1), find("a")]).toEqual([true, null]);
  setLayout({ screen: "hand", data: 7 });
  flush();
  await pass(100);
  find("card").click();
  await pass(100);
  expect([players.isHeld("jump", 1), onMessage.mock.calls]).toEqual([
    false,
    [[{ card: 7 }, phones.list()[0]]],
  ]);

  setLayout({ buttons: [{ label: "Odd", button: 17 }] });
  flush();
  expect(String(complaints.splice(0))).toContain('button "Odd" needs an action, or a button from 0 to 16');
});

test("the page works with a gamepad of its own, keeps the screen awake, and passes axe", async () => {
  const request = vi.spyOn(navigator.wakeLock, "request");
  const { heard, pass, addPage } = await bigScreen({ autoJoin: true });
  const { container } = await addPage();
  await connectGamepad(container).press(0);
  await pass(100);
  expect([heard, request.mock.calls]).toEqual([["go 1"], [["screen"]]]);
  expect((await axe.run(container)).violations).toEqual([]);
});

test("the dialog closes when a phone arrives", async () => {
  const { stack, phones, addPhone } = await bigScreen();
  const closed = stack.dialog(PhoneDialog, { phones });
  flush();
  expect((await axe.run(document.querySelector("[role=dialog]")!)).violations).toEqual([]);
  await addPhone();
  await closed;
});

test("the invite says when the directory cannot be reached, and tries again", async () => {
  const connect = vi.fn(() => Promise.reject(new LobbyError("unreachable")));
  const { getByRole, pass } = await bigScreen({ connect });
  expect(getByRole("alert").textContent).toContain("cannot be reached");
  getByRole("button", { name: "Try again" }).click();
  await pass(100);
  expect(connect).toHaveBeenCalledTimes(2);
});
