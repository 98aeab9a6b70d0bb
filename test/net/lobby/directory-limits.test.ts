import { expect, test } from "vitest";
import { upTo } from "../../support/up-to.ts";
import { createWorld, pass, settle } from "../session/world.ts";

test("one connection has 64 sessions at most, and gets one back by leaving one", async () => {
  const machine = await createWorld().machine("A");
  const [first] = await settle(Promise.all(upTo(64).map((index) => machine.host({ name: `Cup ${index}` }))));
  await expect(settle(machine.host({ name: "One more" }))).rejects.toMatchObject({
    reason: "limit",
    detail: "64 sessions for one connection",
  });
  await settle(first.leave());
  expect((await settle(machine.host({ name: "One more" }))).status).toBe("connected");
});

test("a ninth live list is refused, and the other eight go on", async () => {
  const machine = await createWorld().machine("A");
  const outcomes = upTo(9).map(() => "waiting");
  for (const index of upTo(9)) {
    machine.watchList(
      {},
      ({ total }) => (outcomes[index] = `${total} listed`),
      ({ message }) => (outcomes[index] = message),
    );
  }
  await settle(machine.host({ name: "Cup" }));
  await pass(300);
  expect(outcomes).toEqual([...Array(8).fill("1 listed"), expect.stringContaining("8 live lists")]);
});
