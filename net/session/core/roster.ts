import type { LeaveReason, Player, PlayerStatistics, Session } from "../types.ts";
import {
  DEDICATED_ID,
  departureOf,
  membersOf,
  summarize,
  type Lobby,
  type MachineRecord,
  type Member,
} from "./lobby.ts";
import { diff, patch } from "./patch.ts";
import type { Notice } from "./ports.ts";

export interface RosterEntry {
  player: Player;
  address: string;
  device: string;
  reloads: number;
  isSeated: boolean;
}

export function playerOf(machine: MachineRecord, member: Member, isHost = false, roundTripTime = 0): Player {
  const { id, name, data } = member;
  const { connected, path, identity, account } = machine;
  const player = { id, name, data, isHost, connected, roundTripTime, path, machine: machine.number };
  if (identity === null && account === null) return player;
  return { ...player, ...(identity !== null && { identity }), ...(account !== null && { account }) };
}

function hasSameFields(a: object, b: object): boolean {
  const keys = Object.keys(a) as never[];
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}

/** Gives `before` if `after` has the same fields or items, so that what did not change keeps its identity. */
const keep = <Value extends object>(before: Value | undefined, after: Value): Value =>
  before && hasSameFields(before, after) ? before : after;

/** The lobby as the game sees it, and the notices that lead from each view of it to the next. */
export class Roster {
  players: Player[] = [];
  spectators: Player[] = [];
  mine: Player[] = [];
  me!: Player;
  host!: Player;
  info!: Session["lobby"];
  /** By machine number. */
  statistics = new Map<number, PlayerStatistics>();
  readonly #address: string;
  #entries = new Map<number, RosterEntry>();

  constructor(address: string) {
    this.#address = address;
  }

  get(id: number): RosterEntry | undefined {
    return this.#entries.get(id);
  }

  /** Adopts `lobby`, and says what has changed. */
  update(lobby: Lobby): Notice[] {
    const before = { entries: this.#entries, host: this.host, snapshots: this.#snapshots };
    this.#entries = this.#entriesOf(lobby);
    const entries = [...this.#entries.values()].sort((a, b) => a.player.id - b.player.id);
    const playersWho = (test: (entry: RosterEntry) => boolean) =>
      entries.filter(test).map(({ player }) => player);
    const playersAt = (address: string) =>
      membersOf(lobby.machines[address]!).map(({ id }) => this.#entries.get(id)!);

    this.players = keep(
      this.players,
      playersWho(({ isSeated }) => isSeated),
    );
    this.spectators = keep(
      this.spectators,
      playersWho(({ isSeated, player }) => !isSeated && player.id !== DEDICATED_ID),
    );
    const own = playersAt(this.#address);
    this.mine = keep(
      this.mine,
      own.filter(({ isSeated }) => isSeated).map(({ player }) => player),
    );
    this.me = this.mine[0] ?? own[0]!.player;
    this.host = playersAt(lobby.host)[0]!.player;
    this.info = patch(this.info, diff(this.info, { id: lobby.id, code: lobby.code, ...summarize(lobby) }));

    if (!before.host) return [];
    const notices = [...this.#departures(before.entries, lobby), ...this.#arrivals(before.entries)];
    if (before.host.machine !== this.host.machine) notices.push({ type: "host-changed", player: this.host });
    const hasChanged = !hasSameFields(before.snapshots, this.#snapshots);
    return hasChanged ? [...notices, { type: "change" }] : notices;
  }

  get #snapshots(): unknown[] {
    return [this.players, this.spectators, this.host, this.info, this.statistics];
  }

  #entriesOf(lobby: Lobby): Map<number, RosterEntry> {
    const entries = new Map<number, RosterEntry>();
    for (const [address, machine] of Object.entries(lobby.machines)) {
      const isHost = address === lobby.host;
      const roundTripTime = isHost ? 0 : this.statistics.get(machine.number)?.roundTripTime;
      membersOf(machine).forEach((member, index) => {
        const player = playerOf(machine, member, isHost && index === 0, roundTripTime);
        const { id, isSeated } = member;
        entries.set(id, {
          player: keep(this.get(id)?.player, player),
          address,
          device: machine.device,
          reloads: machine.reloads,
          isSeated,
        });
      });
    }
    return entries;
  }

  #departures(before: Map<number, RosterEntry>, lobby: Lobby): Notice[] {
    const notices: Notice[] = [];
    for (const [id, was] of before) {
      if (isSame(was, this.get(id)) || id === DEDICATED_ID) continue;
      const departure = departureOf(lobby, was.address);
      const isMachineHere = Object.hasOwn(lobby.machines, was.address);
      const reason: LeaveReason = departure?.reason ?? (isMachineHere ? "left" : "connection-lost");
      notices.push({ type: was.isSeated ? "left" : "spectator-left", player: was.player, reason });
    }
    return notices;
  }

  #arrivals(before: Map<number, RosterEntry>): Notice[] {
    const notices: Notice[] = [];
    for (const [id, entry] of this.#entries) {
      const { player, isSeated, address } = entry;
      const was = before.get(id);
      if (!was || !isSame(was, entry)) {
        if (id !== DEDICATED_ID) notices.push({ type: isSeated ? "joined" : "spectator-joined", player });
        // News of one's own outage would come only when it is over. The guest has told of it in time.
      } else if (was.player.connected !== player.connected && address !== this.#address && isSeated)
        notices.push({ type: player.connected ? "resumed" : "connection-lost", player });
    }
    return notices;
  }
}

/** Two sides of a partition may have given one id to different people. */
const isSame = (was: RosterEntry, is: RosterEntry | undefined): boolean =>
  was.device === is?.device && was.isSeated === is.isSeated;
