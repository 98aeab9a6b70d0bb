import { setTimeout as delay } from "node:timers/promises";
import { describe, test, type TestContext } from "vitest";
import { launchChromiumIn } from "../../support/chromium-in-namespace.ts";
import { lacks } from "../../support/needs.ts";
import { startLobbyProcess, stop } from "../../support/services.ts";
import {
  canMakeNamespaces,
  createTwoMachines,
  dropIncoming,
  NEAR_ADDRESS,
} from "../../support/two-machines.ts";
import { buildLab, playerIn } from "./lab.ts";

const PATIENTLY = { timeout: 60_000 };

/** A hosts on the server's machine, and B is on the other. */
async function hostAndGuest({ onTestFinished }: TestContext) {
  const machines = createTwoMachines();
  onTestFinished(machines.remove);
  const site = await buildLab();
  onTestFinished(site.remove);
  const server = await startLobbyProcess(["--host", NEAR_ADDRESS, "--static", site.path], {
    namespace: machines.near,
  });
  onTestFinished(async () => void (await stop(server.child)));
  const open = async (machine: "near" | "far", name: string) => {
    const browser = await launchChromiumIn(machines[machine], site);
    onTestFinished(() => browser.close());
    const player = playerIn(await browser.newPage(), name);
    await player.page.goto(server.url);
    await player.connect();
    return player;
  };
  const [a, b] = await Promise.all([open("near", "A"), open("far", "B")]);
  return { ...machines, a, b, code: (await a.host()).code };
}

describe
  .skipIf(lacks("chromium", "iproute2", "nftables") || !canMakeNamespaces())
  .concurrent("between two machines", () => {
    test("a game falls back on the relay while UDP is blocked, even one way, and goes direct when it can", async (context) => {
      const { expect } = context;
      const { a, b, near, far, code } = await hostAndGuest(context);
      for (const machine of [near, far]) dropIncoming(machine, "meta l4proto udp");
      await b.join(code);
      await b.say("relayed");
      await expect.poll(a.view).toMatchObject({ heard: ["B: relayed"] });
      expect((await b.view()).path).toBe("relay");

      for (const machine of [near, far]) dropIncoming(machine, undefined);
      await expect.poll(b.view, PATIENTLY).toMatchObject({ path: "direct" });

      dropIncoming(far, "meta l4proto udp");
      await a.say("one way");
      await expect.poll(b.view).toMatchObject({ heard: ["B: relayed", "A: one way"], path: "relay", id: 2 });
    });

    test("after 30 seconds without a network a guest resumes, with no message lost or repeated", async (context) => {
      const { expect } = context;
      const { a, b, near, far, code } = await hostAndGuest(context);
      await b.join(code);
      for (const machine of [near, far]) dropIncoming(machine, 'iifname "eth0"');
      const outage = delay(30_000).then(() =>
        [near, far].forEach((machine) => dropIncoming(machine, undefined)),
      );
      const said = ["before anyone knew", "once it was known"];
      await Promise.all([a.say(said[0]!), b.say(said[0]!)]);
      await expect.poll(b.view).toMatchObject({ status: "reconnecting" });
      await Promise.all([a.say(said[1]!), b.say(said[1]!)]);
      await outage;

      await expect
        .poll(b.view, PATIENTLY)
        .toMatchObject({ id: 2, host: "A", status: "connected", path: "direct" });
      const expected = ["A", "B"].flatMap((name) => said.map((text) => `${name}: ${text}`));
      for (const player of [a, b])
        await expect.poll(async () => (await player.view()).heard.toSorted()).toEqual(expected);
    });
  });
