import { runnerOf } from "../../../../net/session/inspect.ts";
import { CHANNELS, type Entrant } from "./entrant.ts";
import { SEED, type SimulatedLobby } from "./lobby.ts";

/** What makes it impossible, in a run, for everyone to keep their seat. */
export interface Excuses {
  /** Outages last longer than seats are kept. */
  isHarsh: boolean;
  /** The server does not come back, so machines that had no link yet cannot find each other. */
  isServerGone: boolean;
}

const viewOf = ({ session }: Entrant): string =>
  JSON.stringify(
    [
      session.host.id,
      session.players,
      session.spectators,
      Object.entries(session.state).sort(),
      session.lobby,
    ],
    (key, value) =>
      value && typeof value === "object" && !Array.isArray(value) ? Object.entries(value).sort() : value,
  );

function* judgeGroup(group: Entrant[]): Generator<string> {
  const hosts = group.filter(({ session }) => session.isHost);
  if (hosts.length !== 1) return yield `${group.map(({ page }) => page.name)} have ${hosts.length} hosts`;
  const host = hosts[0]!;
  const { players, spectators } = host.session;
  if (new Set([...players, ...spectators].map(({ machine }) => machine)).size !== group.length)
    return yield `${host.page.name} has seats for ${[...players, ...spectators].map(({ name }) => name)}`;
  const seated = group
    .flatMap(({ session }) => (session.mine.length > 0 ? session.mine : [session.me]).map(({ id }) => id))
    .sort();
  for (const entrant of group) {
    const { session, page } = entrant;
    if (session.status !== "connected") yield `${page.name} is ${session.status}`;
    if (viewOf(entrant) !== viewOf(host))
      yield `${page.name} has ${viewOf(entrant)}\n  but its host has ${viewOf(host)}`;
    if (String([...entrant.present].sort()) !== String(seated))
      yield `${page.name} was told of ${[...entrant.present]}, but ${seated} are there`;
    if (entrant.sent >= 4 && session.me.data.sent !== entrant.sent - (entrant.sent % 4))
      yield `${page.name} has lost its player data`;
    for (const sender of group) yield* judgeEvents(sender, entrant);
  }
}

function* judgeEvents(sender: Entrant, receiver: Entrant): Generator<string> {
  if (sender.timedOut.has(receiver.device) || receiver.timedOut.has(sender.device)) return;
  const due = receiver.sentBeforeJoin.get(sender.page.name) ?? 0;
  for (let channel = 0; channel < CHANNELS && due < sender.sent; channel++) {
    const heard = receiver.heard.get(`${sender.page.name} ${channel}`);
    if (!heard || heard.hasGap || heard.first > due || heard.last !== sender.sent - 1)
      yield `${receiver.page.name} should have counts ${due} to ${sender.sent - 1} of ${sender.page.name} on channel ${channel}, and has ${JSON.stringify(heard)}`;
  }
}

/** Two sides of a partition may each have given the same id to someone, and only one of them can keep it. */
function sharesId(lobby: SimulatedLobby, entrant: Entrant): boolean {
  const idsOf = ({ session }: Entrant) => [
    session.me.machine,
    ...[session.me, ...session.mine].map(({ id }) => id),
  ];
  return lobby.entrants.some(
    (other) => other.device !== entrant.device && idsOf(other).some((id) => idsOf(entrant).includes(id)),
  );
}

/** What is wrong with the lobby, now that its troubles are over. */
export async function judge(lobby: SimulatedLobby, excuses: Excuses): Promise<string[]> {
  const { playing, server, network } = lobby;
  const faults: string[] = [];
  const hostOf = ({ session }: Entrant) => runnerOf(session).core.machine.lobby.host;
  const groups = server.service
    ? [playing]
    : [...new Set(playing.map(hostOf))].map((host) => playing.filter((each) => hostOf(each) === host));
  for (const group of groups) if (group.length > 0) faults.push(...judgeGroup(group));

  const hosts = playing.filter(({ session }) => session.isHost);
  for (const a of hosts) {
    const linked = hosts.find((b) => b !== a && lobby.connectionBetween(a, b)?.silence === 0);
    if (linked) faults.push(`${a.page.name} and ${linked.page.name} reach each other, and both host`);
  }
  for (const entrant of lobby.entrants) {
    const reason = entrant.session.ended?.reason;
    const isExcused = excuses.isHarsh || !server.service || sharesId(lobby, entrant);
    if (reason && reason !== "kicked" && !isExcused)
      faults.push(`${entrant.page.name} has lost its seat: ${reason}`);
  }
  if (faults.length > 0 || !server.service || hosts.length === 0) return faults;

  const located = hosts[0]!.socket.locate(SEED).catch(() => undefined);
  await network.pass(1500);
  const status = await located;
  // A host that had given up on everyone else ends the listing when it leaves.
  const isListed =
    status?.presence === "live"
      ? status.host === hosts[0]!.page.address
      : status?.presence === "closed" && excuses.isHarsh;
  return isListed ? [] : [`${hosts[0]!.page.name} does not have the listing: ${JSON.stringify(status)}`];
}
