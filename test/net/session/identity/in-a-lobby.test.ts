import { loadIdentity, verifyPlayer } from "solid-paddock/net";
import { expect, onTestFinished, test } from "vitest";
import { connectTabs } from "../../../../net/lobby/index.ts";

// In real time, since WebCrypto answers from another thread.
async function lobby() {
  const game = crypto.randomUUID();
  const newIdentity = async () => (await loadIdentity({ game }))!;
  async function tab(playerName: string, identity) {
    const directory = await connectTabs({
      game,
      version: "1",
      playerName,
      identity,
      device: crypto.randomUUID(),
    });
    onTestFinished(() => directory.close());
    return directory;
  }
  const host = await (await tab("Ace", await newIdentity())).host({ name: "Cup" });
  const join = async (name: string, identity) => (await tab(name, identity)).joinByCode(host.lobby.code);
  return { host, join, newIdentity };
}

test("two tabs with one identity are two players, and a kick keeps a third tab out", async () => {
  const { host, join, newIdentity } = await lobby();
  const bolt = await newIdentity();
  const [first, second] = [await join("Bolt", bolt), await join("Bolt too", bolt)];
  expect(host.players.slice(1).map(({ identity }) => identity)).toEqual([bolt.id, bolt.id]);
  host.kick(first.me.id);
  await expect(join("Someone else", bolt)).rejects.toMatchObject({ reason: "kicked" });
  expect(second.status).toBe("connected");
  expect((await join("Comet", await newIdentity())).status).toBe("connected");
});

test("a guest verifies the host and another guest, and no one passes for a key that they lack", async () => {
  const { host, join, newIdentity } = await lobby();
  const bolt = await newIdentity();
  const other = await join("Bolt", bolt);
  const guest = await join("Comet", await newIdentity());
  expect([await verifyPlayer(guest, guest.host), await verifyPlayer(guest, other.me)]).toEqual([true, true]);
  expect(await verifyPlayer(guest, { id: host.me.id, identity: bolt.id })).toBe(false);

  await join("Not Bolt", { ...(await newIdentity()), id: bolt.id }).catch(() => {});
  expect(host.players.filter(({ identity }) => identity === bolt.id)).toHaveLength(1);
});
