import {
  addressOf,
  countPlayers,
  countSpectators,
  DEDICATED_ID,
  machineAt,
  membersOf,
  seatsOn,
  withMachine,
  withoutMachine,
  type Lobby,
  type LocalMember,
  type MachineRecord,
  type Member,
} from "../lobby.ts";
import { MAX_MEMBERS, MAX_RELOADS, playerData } from "../wire/lobby-shape.ts";

/** Why the lobby has no place for so many more players, or with 0 for a spectator. */
export function lackOfRoom(
  lobby: Lobby,
  seats: number,
  isOpen = lobby.settings.open,
): "full" | "closed" | null {
  const { maxPlayers, maxSpectators } = lobby.settings;
  if (seats === 0) return countSpectators(lobby) < maxSpectators ? null : "full";
  if (!isOpen) return "closed";
  return countPlayers(lobby) + seats > maxPlayers ? "full" : null;
}

const memberOf = (id: number, { slot, name, data, isSeated }: LocalMember): Member => ({
  id,
  slot,
  name,
  data,
  isSeated,
});

export const byId = (members: Member[]): Record<number, Member> =>
  Object.fromEntries(members.map((member) => [member.id, member]));

export type MachineFacts = Pick<MachineRecord, "device" | "hasWebRtc" | "path" | "identity" | "account">;

export function newMachine(facts: MachineFacts, members: LocalMember[], firstId: number): MachineRecord {
  const numbered = members.map((member, index) => memberOf(firstId + index, member));
  return {
    ...facts,
    number: firstId,
    reloads: 0,
    connected: true,
    members: byId(numbered),
    revision: 0,
    refusal: null,
  };
}

/** A machine whose page has reloaded: its players keep their ids and their data. */
export function reloadedMachine(
  former: MachineRecord,
  facts: MachineFacts,
  given: LocalMember[],
): MachineRecord {
  const members = membersOf(former).map((member, index) => ({
    ...member,
    name: given[index]?.name ?? member.name,
    data: [{ ...given[index]?.data, ...member.data }].find(playerData) ?? member.data,
  }));
  const account = facts.account ?? former.account;
  return {
    ...former,
    ...facts,
    account,
    reloads: Math.min(former.reloads + 1, MAX_RELOADS),
    connected: true,
    members: byId(members),
  };
}

/** A machine that says an earlier host seated it. Undefined if no host could have given it those ids. */
export function carriedOverMachine(
  lobby: Lobby,
  former: MachineRecord,
  facts: MachineFacts,
): MachineRecord | undefined {
  const { number, reloads, revision } = former;
  const members = membersOf(former).map((member) => memberOf(member.id, member));
  const ids = [number, ...members.map(({ id }) => id)];
  if (ids.some((id) => id === DEDICATED_ID || id > lobby.nextId + MAX_MEMBERS)) return undefined;
  return { ...facts, number, reloads, revision, refusal: null, connected: true, members: byId(members) };
}

/** Adds a machine, in place of the one at `replaced` if there is one. */
export function withNewcomer(
  lobby: Lobby,
  address: string,
  machine: MachineRecord,
  replaced: string | undefined,
  time: number,
): Lobby {
  const reason = replaced && lobby.departures[replaced]?.reason;
  const rest = replaced
    ? withoutMachine(lobby, replaced, { reason: reason || "connection-lost", at: time, machine: null })
    : lobby;
  const nextId = Math.max(lobby.nextId, machine.number + 1, ...membersOf(machine).map(({ id }) => id + 1));
  return { ...withMachine(rest, address, machine), nextId };
}

/** Whether another machine than the one at `except` has the number, or one of the ids, of `machine`. */
export function clashes(lobby: Lobby, machine: MachineRecord, except: string | undefined): boolean {
  const holders = membersOf(machine).map(({ id }) => addressOf(lobby, id));
  const namesake = Object.keys(lobby.machines).find((key) => lobby.machines[key]!.number === machine.number);
  return [...holders, namesake].some((holder) => holder !== undefined && holder !== except);
}

const lackOfSeat = ({ settings }: Lobby, taken: number): "full" | "closed" | null =>
  !settings.open ? "closed" : taken >= settings.maxPlayers ? "full" : null;

/** Gives a machine the players that it asks for, as far as there are seats. */
export function withMembers(lobby: Lobby, address: string, wanted: LocalMember[], revision: number): Lobby {
  const machine = machineAt(lobby, address)!;
  const current = new Map(membersOf(machine).map((member) => [member.slot, member]));
  const kept = wanted.filter(({ slot, isSeated }) => isSeated && current.get(slot)?.isSeated).length;
  let taken = countPlayers(lobby) - seatsOn(machine) + kept;
  let { nextId } = lobby;
  let { refusal } = machine;
  const members: Member[] = [];
  for (const member of wanted) {
    const known = current.get(member.slot);
    const needsSeat = member.isSeated && !known?.isSeated;
    const lack = needsSeat ? lackOfSeat(lobby, taken) : null;
    if (lack) refusal = lack;
    else if (needsSeat) taken++;
    if (known) members.push(lack ? known : memberOf(known.id, member));
    else if (needsSeat && !lack) members.push(memberOf(nextId++, member));
  }
  const seated = members.filter(({ isSeated }) => isSeated);
  // A machine with no player left keeps one member, as a spectator.
  const final = seated.length > 0 ? seated : [{ ...(members[0] ?? membersOf(machine)[0]!), isSeated: false }];
  return { ...withMachine(lobby, address, { members: byId(final), revision, refusal }), nextId };
}
