import axe from "axe-core";
import { Button, createOnline, Screen, useInvitationMenu } from "solid-paddock";
import { hostByInvitation, inviteGuest, joinByInvitation, type Session } from "solid-paddock/net";
import { findUnreachable, plugInGamepad } from "solid-paddock/testing";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";
import { scan } from "../../support/scan.ts";

const game = { game: "karts", version: "1", identity: false } as const;
const top = () => document.querySelector<HTMLElement>(".pd-layer:not([inert])")!;
const isOn = (id: string) => expect.poll(() => top().firstElementChild?.getAttribute("data-id")).toBe(id);
const sees = (text: string) => expect.poll(() => top().innerText).toContain(text);
const shownText = async () => {
  await expect.poll(() => top().querySelector("output")).not.toBeNull();
  return top().querySelector("output")!.textContent!;
};
const leaveLater = (session: Session) => onTestFinished(() => session.leave());

afterEach(async () => {
  history.replaceState(null, "", location.pathname + location.search);
  await page.viewport(1280, 720);
});

const showGame = () =>
  showMenu(() => {
    const online = createOnline({ ...game, invitePage: "https://me.example/karts" });
    const open = useInvitationMenu({ online });
    return (
      <Screen id="main">
        <Button onPress={open}>Friends</Button>
      </Screen>
    );
  });

async function expectAccessible() {
  expect((await axe.run(top())).violations.map(({ id, nodes }) => `${id}: ${nodes[0]!.html}`)).toEqual([]);
  expect(findUnreachable()).toEqual([]);
}

async function openInvite() {
  showGame();
  await press("Enter");
  await isOn("invitation-menu");
  await expectAccessible();
  await userEvent.click(widget("host"));
  await isOn("lobby-room");
  await userEvent.click(widget("invite"));
  await isOn("invite-guest");
  return shownText();
}

test("a host's QR code is a link to the author's page, and the reply to it, pasted by pad, seats the guest", async () => {
  const link = await openInvite();
  await expectAccessible();
  expect(await scan(widget("qr-code"))).toBe(link);
  expect(link).toMatch(/^https:\/\/me\.example\/karts#paddock-invite-/);
  const copied = vi.spyOn(navigator.clipboard, "writeText").mockResolvedValue();
  await userEvent.click(widget("copy"));
  expect(copied).toHaveBeenCalledWith(link);

  // The invite stays good while the host looks at the room.
  await press("Escape");
  await isOn("lobby-room");
  await userEvent.click(widget("invite"));
  expect(await shownText()).toBe(link);

  await userEvent.fill(widget("reply").querySelector("input")!, link);
  await press("Enter");
  await sees("That is not the reply to this invitation.");
  await press("Enter");
  await isOn("invite-guest");

  const { reply, session } = await joinByInvitation(link, { ...game, playerName: "Bob" });
  vi.spyOn(navigator.clipboard, "readText").mockResolvedValue(`Here: "${reply}".`);
  const pad = plugInGamepad();
  while (focusOf() !== "paste") await pad.press(focusOf() === "submit" ? "left" : "down");
  await pad.press("select");
  await pad.press("right");
  await pad.press("select");
  leaveLater(await session);
  await isOn("lobby-room");
  await sees("Bob");
});

test("a guest who opens the link on a phone gets a reply to scan or share, and then the room", async () => {
  await page.viewport(390, 760);
  const { session, invite } = await hostByInvitation({ ...game, name: "Kitchen cup" });
  leaveLater(session);
  const invitation = await invite();
  const share = vi.fn(async () => {});
  Object.assign(navigator, { share });
  onTestFinished(() => void delete (navigator as { share?: unknown }).share);
  location.hash = invitation.text;
  showGame();
  await isOn("join-by-invitation");
  expect(location.hash).toBe("");
  await expectAccessible();
  await press("Enter");
  const reply = await shownText();
  await expectAccessible();
  await userEvent.click(widget("share"));
  expect(share).toHaveBeenCalledWith({ text: reply });
  invitation.accept((await scan(widget("qr-code")))!);
  await invitation.connected;
  await isOn("lobby-room");
  await sees("Kitchen cup");
});

test("a lobby made by invitations survives its host, and the heir invites the next guest", async () => {
  async function admit(host: Session, playerName: string) {
    const invitation = await inviteGuest(host);
    const { reply, session } = await joinByInvitation(invitation.text, { ...game, playerName });
    invitation.accept(reply);
    leaveLater(await session);
    return session;
  }
  const { session: ann } = await hostByInvitation({
    ...game,
    name: "Cup",
    playerName: "Ann",
    state: { laps: 3 },
  });
  const [bob, carol] = [await admit(ann, "Bob"), await admit(ann, "Carol")];
  await expect(inviteGuest(bob)).rejects.toThrow("only the host can invite");
  await ann.leave();
  await expect.poll(() => [bob.isHost, carol.host.name, carol.status]).toEqual([true, "Bob", "connected"]);
  const dave = await admit(bob, "Dave");
  await expect.poll(() => carol.players.map(({ name }) => name)).toEqual(["Bob", "Carol", "Dave"]);
  expect(dave.state).toEqual({ laps: 3 });
});

test("a host is told within 10 seconds that a guest cannot be reached, and gets a new invitation", async () => {
  const link = await openInvite();
  const leaving = new AbortController();
  const { reply, session } = await joinByInvitation(link, { ...game, signal: leaving.signal });
  leaving.abort();
  await session.catch(() => {});
  await userEvent.fill(widget("reply").querySelector("input")!, reply);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  widget("submit").click();
  await vi.advanceTimersByTimeAsync(9900);
  expect(top().innerText).toContain("cannot reach each other");
  vi.useRealTimers();
  await press("Enter");
  await isOn("invite-guest");
  expect(await shownText()).not.toBe(link);
});
