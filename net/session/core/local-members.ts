import { membersOf, type LocalMember, type MachineRecord } from "./lobby.ts";
import { diff } from "./patch.ts";

const localMembersOf = (record: MachineRecord): LocalMember[] =>
  membersOf(record).map(({ slot, name, data, isSeated }) => ({ slot, name, data, isSeated }));

/**
 * The players that this machine wants to have. The host is always sent the whole list, so a request that a
 * dying host took with it is made good by sending the list again.
 */
export class LocalMembers {
  list: LocalMember[];
  revision = 0;
  #nextSlot: number;
  /** The revision in which each slot asked for a seat that it has yet to get. */
  readonly #asking = new Map<number, number>();

  constructor(list: LocalMember[]) {
    this.list = list;
    this.#nextSlot = list.length;
  }

  /** Gives the slot. A spectator's machine asks for a seat for the spectator. */
  add(name: string | undefined, data: object | undefined, fallbackName: string): number {
    const spectator = this.list.find((member) => !member.isSeated);
    const base = spectator ?? { slot: this.#nextSlot++, name: fallbackName, data: {} };
    const member = { slot: base.slot, name: name ?? base.name, data: data ?? base.data, isSeated: true };
    this.#set([...this.list.filter((other) => other !== spectator), member]);
    this.#asking.set(member.slot, this.revision);
    return member.slot;
  }

  /** The last player stays, as a spectator. */
  remove(slot: number): void {
    const rest = this.list.filter((member) => member.slot !== slot);
    this.#set(rest.length > 0 ? rest : [{ ...this.list[0]!, isSeated: false }]);
  }

  setData(slot: number, data: object): void {
    this.#set(this.list.map((member) => (member.slot === slot ? { ...member, data } : member)));
  }

  /** Takes the host's list, as on joining. */
  adopt(record: MachineRecord): void {
    this.list = localMembersOf(record);
    this.revision = record.revision;
    this.#nextSlot = Math.max(this.#nextSlot, ...this.list.map(({ slot }) => slot + 1));
  }

  /** Call with a new host's record. Gives whether that host must be sent the list. */
  compare(record: MachineRecord): boolean {
    if (record.revision === this.revision && diff(localMembersOf(record), this.list).length === 0)
      return false;
    this.revision = Math.max(this.revision, record.revision) + 1;
    for (const slot of this.#asking.keys()) this.#asking.set(slot, this.revision);
    return true;
  }

  /** Gives the slots whose request for a seat the host has answered in `record`. */
  takeAnswered(record: MachineRecord): number[] {
    const answered = [...this.#asking].filter(([, asked]) => asked <= record.revision).map(([slot]) => slot);
    for (const slot of answered) this.#asking.delete(slot);
    if (record.revision === this.revision) this.adopt(record);
    return answered;
  }

  #set(list: LocalMember[]): void {
    this.list = list;
    this.revision++;
  }
}
