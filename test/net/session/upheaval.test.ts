import type { Session } from "solid-paddock/net";
import { expect, onTestFinished, test, vi } from "vitest";
import { every } from "../../../net/transport/clock.ts";
import { seededRandom } from "../../../net/transport/simulated-link.ts";
import { upTo } from "../../support/up-to.ts";
import { clock, createWorld, pass, type Machine } from "./world.ts";

interface Entrant {
  machine: Machine;
  session: Session;
  sent: number;
  /** The counts that each player has been heard to say. */
  heard: Record<number, number[]>;
}

/** Eight things happen to a lobby whose players keep talking. Gives all who ever had a seat. */
async function upheaval(seed: number): Promise<Entrant[]> {
  const world = createWorld(seed);
  const random = seededRandom(seed + 1000);
  const jitter = vi.spyOn(Math, "random").mockImplementation(seededRandom(seed));
  onTestFinished(() => jitter.mockRestore());
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const entrants: Entrant[] = [];
  const playing = () => entrants.filter(({ session }) => session.status !== "closed");

  function enter(machine: Machine, session: Session) {
    const entrant: Entrant = { machine, session, sent: 0, heard: {} };
    machine.loss = seed % 2 ? 0.05 : 0;
    session.on("count", (count, from) => (entrant.heard[from.id] ??= []).push(count));
    entrants.push(entrant);
  }
  const { machines, sessions } = await world.lobby(3, { maxPlayers: 16 });
  sessions.forEach((session, index) => enter(machines[index], session));

  const happenings = {
    async join() {
      const machine = await world.machine("Newcomer");
      // The lobby may have no host just now.
      machine.joinByCode(sessions[0].lobby.code).then(
        (session) => enter(machine, session),
        () => {},
      );
    },
    leave: ({ session }: Entrant) => playing().length > 2 && void session.leave(),
    outage({ machine }: Entrant) {
      if (machine.isCut) return;
      machine.isCut = true;
      clock.after(random() * 12_000, () => (machine.isCut = false));
    },
    async restart() {
      world.stopServer();
      await pass(random() * 3000);
      world.startServer();
    },
  };
  const stopTalking = every(clock, 500, () => {
    for (const entrant of playing()) {
      const { session } = entrant;
      session.emit("count", entrant.sent++, { channel: session.me.id % 2 });
      session.setPlayerData({ sent: entrant.sent });
      if (session.isHost) session.setState({ [`by${session.me.id}`]: entrant.sent });
    }
  });
  for (let step = 0; step < 8; step++) {
    await pick(Object.values(happenings))(pick(playing()));
    await pass(random() ** 2 * 8000);
  }
  await pass(20_000);
  stopTalking();
  // The seat of one who left during an outage runs out.
  await pass(45_000);
  return entrants;
}

test.for([30, 89, 99, 317, 797, 1298, 5044, ...upTo(2)])(
  "after joins, leavings, outages and restarts, those who stayed agree and have lost no message, seed %i",
  async (seed) => {
    const entrants = await upheaval(seed);
    expect(entrants.flatMap(({ session }) => session.ended ?? [])).toEqual([]);

    const stayed = entrants.filter(({ session }) => session.status !== "closed");
    const { host, state } = stayed[0].session;
    const roster = Object.fromEntries(stayed.map(({ session, sent }) => [session.me.id, sent]));
    for (const { session, heard } of stayed) {
      const players = Object.fromEntries(session.players.map(({ id, data }) => [id, data.sent]));
      expect([session.status, session.host.id, session.state, players]).toEqual([
        "connected",
        host.id,
        state,
        roster,
      ]);
      // From wherever each was when this player joined.
      for (const [id, sent] of Object.entries(roster))
        expect(heard[id]).toEqual(upTo(sent).slice(heard[id][0]));
    }
  },
);
