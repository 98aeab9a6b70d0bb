import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LinkHost, type Link, type LinkEvents } from "../../../net/transport/link-host.ts";
import { numbered, numberOf, record } from "../enet/pair.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

class TestLink implements Link {
  events!: LinkEvents;
  other!: TestLink;
  isFull = false;
  isClosed = false;

  listen(events: LinkEvents) {
    this.events = events;
  }
  canSend() {
    return !this.isFull;
  }
  send(datagram: Uint8Array) {
    setTimeout(() => this.other.events.datagram(datagram), 5);
  }
  close() {
    this.isClosed = true;
    this.events.closed();
  }
}

function join(a: LinkHost, b: LinkHost) {
  const [near, far] = [new TestLink(), new TestLink()];
  [near.other, far.other] = [far, near];
  a.attach("b", near);
  b.attach("a", far);
  return near;
}

async function connect() {
  const [a, b] = [new LinkHost({ channels: 1 }), new LinkHost({ channels: 1 })];
  const link = join(a, b);
  const peer = a.connect("b");
  await vi.advanceTimersByTimeAsync(50);
  return { a, b, link, peer, atA: record(a), atB: record(b) };
}

test("a new link takes over a connection, and what the old one held back arrives", async () => {
  const { a, b, link, peer, atA, atB } = await connect();
  link.isFull = true;
  peer.send(0, numbered(1));
  await vi.advanceTimersByTimeAsync(1000);
  expect(atB.messages).toEqual([]);
  join(a, b);
  await vi.advanceTimersByTimeAsync(7);
  expect([link.isClosed, atB.messages.map(numberOf), atA.disconnects]).toEqual([true, [1], []]);
});

test("detach closes the link and ends its peer", async () => {
  const { a, link, atA } = await connect();
  a.detach("b");
  await vi.advanceTimersByTimeAsync(0);
  expect([link.isClosed, atA.disconnects]).toMatchObject([true, [{ reason: "link-closed" }]]);
});

test("one link cannot open connections without end", async () => {
  const { a, b } = await connect();
  for (let count = 0; count < 20; count++) a.connect("b");
  await vi.advanceTimersByTimeAsync(100);
  expect(b.peers.length).toBe(4);
});

test("a host with no peers, or a closed one, leaves no timer", async () => {
  const { a, link, atB } = await connect();
  a.close();
  await vi.advanceTimersByTimeAsync(20);
  expect([link.isClosed, atB.disconnects]).toMatchObject([true, [{ reason: "closed" }]]);
  expect(vi.getTimerCount()).toBe(0);
});
