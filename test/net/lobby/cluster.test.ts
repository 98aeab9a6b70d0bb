import { VirtualClock, type LobbyPage } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import type { ClientMessage, ServerMessage } from "../../../net/lobby/protocol.ts";
import type { BusMessage } from "../../../net/lobby/service/bus.ts";
import { createLocalService } from "../../../net/lobby/service/local-socket.ts";
import { parseClientMessage } from "../../../net/server/schema.ts";
import { seededRandom } from "../../../net/transport/seeded-random.ts";
import { upTo } from "../../support/up-to.ts";
import { HELLO, hosting } from "../server/raw-client.ts";

/** Instances named 0, 1, 2… on a bus that keeps each sender's order, and whose delay differs from pair to pair. */
function createCluster(size: number, seed = 1) {
  const clock = new VirtualClock();
  const random = seededRandom(seed);
  const listeners = new Map<string, (message: BusMessage) => void>();
  const delays = new Map<string, number>();
  const cutOff = new Set<string>();

  function startInstance(instance: string) {
    return createLocalService(clock, {
      instance,
      isUp: true,
      listen: (receive) => listeners.set(instance, receive),
      send(to, message) {
        for (const [other, receive] of listeners) {
          if ((to ?? other) !== other || cutOff.has(instance) || cutOff.has(other)) continue;
          const pair = `${instance} ${other}`;
          if (!delays.has(pair)) delays.set(pair, 1 + Math.floor(20 * random()));
          const copy = structuredClone(message);
          clock.after(delays.get(pair)!, () => receive(copy));
        }
      },
    });
  }
  const services = upTo(size).map((index) => startInstance(String(index)));
  clock.advance(2000);

  /** Speaks the lobby protocol by hand. */
  function connect(index: number) {
    const service = services[index]!;
    const received: (ServerMessage & { value?: never })[] = [];
    const send = (message: object) =>
      service.receive(client, parseClientMessage(JSON.stringify(message)) as ClientMessage);
    const client = service.connect({
      source: "",
      send: (message) => (message.type === "ping" ? send({ type: "pong" }) : received.push(message as never)),
      relay() {},
      spendGuess: () => true,
    });
    let lastId = 0;
    function request(message: object) {
      const id = ++lastId;
      send({ ...message, id });
      return () => {
        const reply = received.find((each) => "id" in each && each.id === id);
        return (reply?.value ?? reply) as never as Record<string, unknown>;
      };
    }
    request(HELLO);
    return {
      received,
      send,
      request,
      ask: (message: object) => request(message)(),
      quickPlay: (seats = 1, maxPlayers = 2) =>
        request(hosting({ unless: { filter: {}, skip: [], seats } }, { players: seats, maxPlayers })),
      hangUp: () => service.disconnect(client),
    };
  }
  const hostsListedOn = (index: number) =>
    (connect(index).ask({ type: "list", query: {} }) as never as LobbyPage).lobbies.map(
      (each) => each.hostName,
    );
  return { clock, random, services, cutOff, connect, startInstance, hostsListedOn };
}

const lobbyOf = (reply: Record<string, unknown>) => reply.match ?? reply.id;
const groupSizes = (lobbies: unknown[]) =>
  [...new Set(lobbies)].map((lobby) => lobbies.filter((other) => other === lobby).length);

test.each(upTo(20))("24 quick players spread over five instances make 12 pairs (seed %i)", (seed) => {
  const { clock, random, connect } = createCluster(5, seed);
  const replies = upTo(24).map(() => {
    clock.advance(Math.floor(3 * random()));
    return connect(Math.floor(5 * random())).quickPlay();
  });
  clock.advance(1500);
  expect(groupSizes(replies.map((reply) => lobbyOf(reply())))).toEqual(Array(12).fill(2));
});

test("quick play goes on when the instance that decides it dies without a word", () => {
  const { clock, cutOff, connect } = createCluster(3);
  cutOff.add("0");
  const replies = [1, 2, 1, 2].map((index) => connect(index).quickPlay());
  clock.advance(4500);
  expect(groupSizes(replies.map((reply) => lobbyOf(reply())))).toEqual([2, 2]);
});

test("a group is matched only where all of it fits, counting those who are on their way", () => {
  const { connect } = createCluster(1);
  const lobbies = [2, 3, 2, 1, 1].map((seats) => lobbyOf(connect(0).quickPlay(seats, 4)()));
  expect(lobbies.map((lobby) => lobbies.indexOf(lobby))).toEqual([0, 1, 0, 1, 4]);
});

test("a seat is free again when the player that it was held for gives up, or never comes", () => {
  const { clock, connect } = createCluster(1);
  const { id } = connect(0).quickPlay()();
  const quitter = connect(0);
  quitter.ask({ type: "join", secret: crypto.randomUUID(), lobby: quitter.quickPlay()().match });
  quitter.hangUp();
  expect(connect(0).quickPlay()()).toEqual({ match: id });
  clock.advance(12_000);
  expect(connect(0).quickPlay()()).toEqual({ match: id });
});

test("a spectator is matched with a full, running lobby, and hosts none", () => {
  const { connect } = createCluster(1);
  expect(connect(0).quickPlay(0)()).toMatchObject({ reason: "unknown-lobby" });
  const { id } = connect(0).ask(hosting({}, { players: 8, open: false }));
  expect(connect(0).quickPlay(0)()).toEqual({ match: id });
});

function hostAndHeir(cluster: ReturnType<typeof createCluster>) {
  const [host, heir] = [cluster.connect(0), cluster.connect(1)];
  const [listing, secret] = [hosting({}, { hostName: "Host" }), crypto.randomUUID()];
  const { id, address } = host.ask(listing);
  cluster.clock.advance(100);
  const members = [heir.ask({ type: "join", secret, lobby: id }).address];
  host.ask({ ...listing, members });
  cluster.clock.advance(100);
  const takeOver = () => heir.ask(hosting({ seed: listing.seed, secret, epoch: 1 }, { hostName: "Heir" }));
  return {
    host,
    address,
    heirAddress: members[0],
    relist: () => host.ask({ ...listing, members }),
    takeOver,
  };
}

test("an heir cannot list a lobby beside a host that still answers", () => {
  const cluster = createCluster(2);
  const { address, takeOver } = hostAndHeir(cluster);
  cluster.clock.advance(30_000);
  expect(takeOver()).toMatchObject({ host: address, presence: "live" });
  expect([0, 1].map(cluster.hostsListedOn)).toEqual([["Host"], ["Host"]]);
});

test("when the instances themselves were parted, one side keeps the listing and the other is told", () => {
  const cluster = createCluster(2);
  const { host, address, heirAddress, relist, takeOver } = hostAndHeir(cluster);
  cluster.cutOff.add("0");
  cluster.clock.advance(8000);
  expect(takeOver()).toMatchObject({ host: heirAddress });
  cluster.cutOff.clear();
  cluster.clock.advance(3000);
  expect(host.received).toContainEqual({ type: "unlisted", from: heirAddress, to: address });
  expect(relist()).toMatchObject({ host: heirAddress, epoch: 1 });
  expect([0, 1].map(cluster.hostsListedOn)).toEqual([["Heir"], ["Heir"]]);
});

test.each([60_000, -3_600_000])(
  "a step of %i ms in the wall clock unlists no one, and loses no host that moves",
  (step) => {
    const { clock, services, cutOff, connect, startInstance, hostsListedOn } = createCluster(2);
    const listing = hosting({}, { hostName: "Host" });
    connect(0).ask(listing);
    clock.advance(100);
    const stepped = vi.spyOn(Date, "now").mockReturnValue(Date.now() + step);
    onTestFinished(() => stepped.mockRestore());
    clock.advance(1000);
    expect([0, 1].map(hostsListedOn)).toEqual([["Host"], ["Host"]]);

    cutOff.add("0");
    services.push(startInstance("2"));
    connect(2).ask(listing);
    clock.advance(8000);
    expect([1, 2].map(hostsListedOn)).toEqual([["Host"], ["Host"]]);
  },
);
