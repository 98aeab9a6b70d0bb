import type { Session, Untyped } from "../../net/session/index.ts";
import { MAX_PLAYER_NAME } from "./limits.ts";

/** Ties this machine's seats in a lobby to its local players: the numbers that pads and phones act for. */
export interface LocalSeats {
  localPlayerOf(playerId: number): number | undefined;
  add(localPlayer: number, options?: { name?: string; data?: Untyped }): Promise<void>;
  remove(localPlayer: number): void;
}

/** "Ace #2" for the second local player at Ace's machine. */
export const companionName = (firstName: string, localPlayer: number): string =>
  `${firstName.slice(0, MAX_PLAYER_NAME - 3)} #${localPlayer + 1}`;

/** `initial` has the local player of each of `session.mine`. Any other seat gets the lowest free number. */
export function makeLocalSeats(session: Session, initial: readonly number[]): LocalSeats {
  const byPlayerId = new Map<number, number>();
  /** Local players whose seat has been asked for, in that order. */
  const waiting = [...initial.slice(0, session.mine.length)];
  const joining = new Map<number, { promise: Promise<void>; hasLeft: boolean }>();

  function update(): void {
    const ids = session.mine.map(({ id }) => id);
    for (const id of byPlayerId.keys()) if (!ids.includes(id)) byPlayerId.delete(id);
    for (const id of ids) if (!byPlayerId.has(id)) byPlayerId.set(id, waiting.shift() ?? lowestFree());
  }

  function lowestFree(): number {
    let number = 0;
    while ([...byPlayerId.values()].includes(number)) number++;
    return number;
  }

  function seatOf(localPlayer: number): number | undefined {
    update();
    return [...byPlayerId].find(([, number]) => number === localPlayer)?.[0];
  }

  async function join(localPlayer: number, options: Parameters<LocalSeats["add"]>[1]): Promise<void> {
    waiting.push(localPlayer);
    try {
      const name = options?.name ?? companionName(session.me.name, localPlayer);
      const { id } = await session.addPlayer({ name, data: options?.data });
      update();
      if (joining.get(localPlayer)?.hasLeft) session.removePlayer(id);
    } finally {
      if (waiting.includes(localPlayer)) waiting.splice(waiting.indexOf(localPlayer), 1);
    }
  }

  update();
  return {
    localPlayerOf(playerId) {
      update();
      return byPlayerId.get(playerId);
    },
    async add(localPlayer, options) {
      if (!Number.isInteger(localPlayer) || localPlayer < 0)
        throw new RangeError(`A local player is a whole number from 0, not ${localPlayer}`);
      if (!joining.has(localPlayer) && seatOf(localPlayer) !== undefined) return;
      const promise =
        joining.get(localPlayer)?.promise ??
        join(localPlayer, options).finally(() => joining.delete(localPlayer));
      joining.set(localPlayer, { promise, hasLeft: false });
      await promise;
    },
    remove(localPlayer) {
      const [pending, id] = [joining.get(localPlayer), seatOf(localPlayer)];
      if (pending) pending.hasLeft = true;
      else if (id !== undefined) session.removePlayer(id);
    },
  };
}
