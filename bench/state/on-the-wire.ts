import { Page, World } from "../../src/testing/lobby/index.ts";
import { median, report } from "../report.ts";

const CHANGES = 60;
const LIMIT = 60_000;

const world = new World("virtual", 1);
const connect = (name: string) => new Page(world, name, 1).connect({ game: "bench", version: "1" });
const [first, second] = await world.settle(Promise.all([connect("host"), connect("guest")]), LIMIT);
const state = { entities: Array.from({ length: 10_000 }, (_, id) => ({ id, x: 0, y: 0 })) };
const host = await world.settle(first.host({ name: "Bench", state }), LIMIT);
const guest = await world.settle(second.joinByCode(host.lobby.code), LIMIT);
await world.wait(5000);

let sent = 0;
world.setConditions({
  filter(from, to, datagram) {
    if (from === "host" && to === "guest") sent += datagram.length;
    return true;
  },
});
const sizes: number[] = [];
for (let change = 1; change <= CHANGES; change++) {
  sent = 0;
  host.setState((draft) => void (draft.entities[5000].x = change + 0.1));
  await world.wait(100);
  if (guest.state.entities[5000].x !== change + 0.1) throw new Error("The guest did not get the change");
  sizes.push(sent);
}
world.dispose();

report({
  measure:
    "One 64-bit float among 10,000 entities, through a session: the host's datagrams in the next 100 ms",
  ours: `${Math.min(...sizes)} to ${Math.max(...sizes)} B`,
  result: `${median(sizes)} B at the median`,
  target: "at most 64 B",
  met: median(sizes) <= 64,
});
