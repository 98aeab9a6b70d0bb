import { inspect } from "../../../../net/session/inspect.ts";
import { every } from "../../../../net/transport/clock.ts";
import type { Entrant } from "./entrant.ts";
import { SimulatedLobby } from "./lobby.ts";
import { judge, type Excuses } from "./verdict.ts";

const HAPPENINGS = 8;
/** All faults end by now, unless the run is one in which seats are meant to run out. */
const FAULTS_END_BY = 28_000;

/** What can happen to a lobby. Each is given someone to happen to, and a length. */
function happeningsOf(lobby: SimulatedLobby, excuses: Excuses) {
  const { network, server } = lobby;
  const { clock } = network;
  const hostOf = (someone: Entrant) =>
    lobby.playing.find(({ session, page }) => session.isHost && page.isAwake) ?? someone;
  const during = (length: number, start: () => void, end: () => void) => {
    network.change(start);
    clock.after(length, () => network.change(end));
  };
  const mayGo = () => lobby.playing.length > 2;

  const happenings = {
    join: () => lobby.join(),
    "join as a couch": () => lobby.join({ companions: [{}] }),
    "join to watch": () => lobby.join({ spectator: true }),
    "add a player": ({ session }: Entrant) => session.addPlayer().catch(() => {}),
    "remove a player": ({ session }: Entrant) => session.mine[1] && session.removePlayer(session.mine[1].id),
    leave: ({ session }: Entrant) => mayGo() && session.leave(),
    die: (entrant: Entrant) => mayGo() && lobby.kill(entrant),
    reload(entrant: Entrant, length: number) {
      if (!mayGo()) return;
      if (length % 2) inspect(entrant.session).unload();
      else lobby.kill(entrant);
      clock.after(500 + (length % 4000), () => void lobby.join({ resume: true }, entrant));
    },
    "be kicked"(entrant: Entrant) {
      const { session } = hostOf(entrant);
      const { id } = entrant.session.me;
      if (!mayGo() || !session.isHost || session.me.id === id) return;
      if (
        [...session.players, ...session.spectators].some(
          (player) => player.id === id && player.machine !== session.me.machine,
        )
      )
        session.kick(id);
    },
    "be made host"(entrant: Entrant) {
      const { session } = hostOf(entrant);
      if (session.isHost) session.transferHost(entrant.session.me.id).catch(() => {});
    },
    "lose the network": ({ page }: Entrant, length: number) =>
      during(
        length,
        () => (page.isCut = true),
        () => (page.isCut = false),
      ),
    freeze: ({ page }: Entrant, length: number) =>
      during(
        length,
        () => page.freeze(),
        () => page.thaw(),
      ),
    partition(_entrant: Entrant, length: number) {
      const places = [server, ...lobby.pages];
      const split = () => {
        for (const place of places) place.side = network.below(2);
        lobby.log(
          `  the server is with ${lobby.pages.flatMap(({ side, name }) => (side === server.side ? name : []))}`,
        );
      };
      during(length, split, () => [server, ...lobby.pages].forEach((place) => (place.side = 0)));
    },
    "lose the server": (_entrant: Entrant, length: number) =>
      during(
        length,
        () => server.stop(),
        () => excuses.isServerGone || server.start(),
      ),
    "change the loss": () => (network.loss = [0, 0.05, 0.2][network.below(3)]!),
    "step the wall clock": () => (wallClockStep += network.below(7_200_000) - 3_600_000),
    "close or open the lobby"(entrant: Entrant) {
      const { session } = hostOf(entrant);
      if (session.isHost) session.update({ open: network.random() < 0.7 });
    },
  };
  const toHost = (["leave", "die", "reload", "lose the network", "freeze"] as const).map((name) => ({
    name,
    choose: hostOf,
    happen: happenings[name],
  }));
  const toAnyone = Object.entries(happenings).map(([name, happen]) => ({
    name,
    choose: (entrant: Entrant) => entrant,
    happen,
  }));
  return [...toAnyone, ...toHost, ...toAnyone.filter(({ name }) => name === "join" || name === "partition")];
}

let wallClockStep = 0;

async function run(lobby: SimulatedLobby): Promise<Excuses> {
  const { network } = lobby;
  const chance = (share: number) => network.random() < share;
  const pick = <Item>(items: Item[]) => items[network.below(items.length)];
  const excuses = { isHarsh: chance(0.15), isServerGone: chance(0.15) };
  const mesh = chance(0.85);
  // Without the server there is no relay, so only lobbies with a whole mesh can do without it.
  excuses.isServerGone &&= mesh;
  lobby.relayedShare = excuses.isServerGone ? 0 : pick([0, 0, 0, 0.3, 1])!;
  network.blockedShare = excuses.isServerGone ? 0 : pick([0, 0, 0.2])!;
  network.loss = pick([0, 0.05, 0.2])!;
  lobby.log(
    JSON.stringify({
      ...excuses,
      mesh,
      relayed: lobby.relayedShare,
      blocked: network.blockedShare,
      delay: network.delay,
    }),
  );

  void lobby.host({ name: "Cup", maxPlayers: 32, mesh });
  await network.pass(300);
  for (let guests = chance(0.02) ? 9 : 2 + network.below(2); guests > 0; guests--) void lobby.join();
  await network.pass(3500);

  const stopTalking = every(network.clock, 1000, () =>
    lobby.playing.forEach((entrant) => entrant.page.isAwake && entrant.talk()),
  );
  const happenings = happeningsOf(lobby, excuses);
  const end = network.clock.now() + FAULTS_END_BY;
  let calmAt = 0;
  for (let step = 0; step < HAPPENINGS && network.clock.now() < end; step++) {
    const { name, choose, happen } = pick(happenings)!;
    const someone = pick(lobby.playing.filter(({ page }) => page.isAwake));
    const length = excuses.isHarsh
      ? network.below(60_000)
      : Math.min(network.below(14_000), end - network.clock.now());
    if (someone) {
      const entrant = choose(someone);
      lobby.log(`* ${entrant.page.name}: ${name} (${length})`);
      void happen(entrant, length);
      calmAt = Math.max(calmAt, network.clock.now() + length);
    }
    await network.pass(Math.round(network.random() ** 3 * 7000));
  }
  await network.pass(Math.max(0, Math.min(calmAt - network.clock.now(), 12_000)) + 3000);
  stopTalking();
  await network.pass(Math.max(0, calmAt - network.clock.now()));
  return excuses;
}

/** Runs one lobby through the upheaval that the seed gives. Gives what went wrong, and what happened. */
export async function simulate(seed: number): Promise<{ faults: string[]; story: string[] }> {
  const lobby = new SimulatedLobby(seed);
  const { now } = Date;
  Date.now = () => now() + wallClockStep;
  try {
    const excuses = await run(lobby);
    // The seats of the dead run out after 40 seconds, and a machine that is out of luck takes as long to find out.
    let faults = ["not judged"];
    for (let waited = 0; faults.length > 0 && waited < 130_000; waited += 5000) {
      await lobby.network.pass(5000);
      faults = await judge(lobby, excuses);
    }
    lobby.faults.push(...faults);
  } catch (error) {
    lobby.faults.push(String((error as Error).stack));
  } finally {
    Date.now = now;
  }
  return { faults: lobby.faults, story: lobby.story };
}
