import { expect, test } from "vitest";
import { impairedLink } from "../../../net/transport/impaired-link.ts";
import { SimulatedNetwork, type LinkConditions } from "../../../net/transport/simulated-link.ts";

test("lag and loss are added in both directions, while there are conditions", () => {
  const network = new SimulatedNetwork({ delay: 10 });
  const [near, far] = network.link("a", "b");
  let conditions: LinkConditions | undefined;
  const impaired = impairedLink(near, network.clock, () => conditions);
  let answeredAt: number | undefined;
  far.listen({ datagram: () => far.send(Uint8Array.of(2)), writable() {}, closed() {} });
  impaired.listen({ datagram: () => (answeredAt = network.now), writable() {}, closed() {} });
  function roundTrip(added: LinkConditions | undefined) {
    const sentAt = network.now;
    [conditions, answeredAt] = [added, undefined];
    impaired.send(Uint8Array.of(1));
    network.run(1000);
    return answeredAt && answeredAt - sentAt;
  }
  expect([{ delay: 100 }, { loss: 1 }, undefined].map(roundTrip)).toEqual([220, undefined, 20]);
});
