import { readStateKey } from "../../state/index.ts";
import type { Clock } from "../../transport/clock.ts";
import type { Player, Session } from "../types.ts";
import { readRecord, type RoundsRecord } from "./record.ts";
import { rule } from "./referee.ts";

export const recordOf = (session: Session): RoundsRecord => readRecord(readStateKey(session, "paddock"));

/** Carries out the referee's rulings whenever this machine is the host, until the session closes. */
export function enforceRulings(session: Session, clock: Clock): void {
  let cancelTimer = (): void => {};
  let isSteppingDown = false;

  function remove(player: Player): void {
    if (!session.mine.some(({ id }) => id === player.id)) return session.kick(player.id);
    // This machine became the host during the vote against it. The next host carries the vote out.
    const heir = session.players.find(({ machine, connected }) => connected && machine !== player.machine);
    if (!heir || isSteppingDown) return;
    isSteppingDown = true;
    void session
      .transferHost(heir.id)
      .catch(() => session.leave())
      .finally(() => (isSteppingDown = false));
  }

  function enforce(): void {
    cancelTimer();
    if (!session.isHost || session.status === "closed") return;
    const before = recordOf(session);
    const { record, votedOut, deadline } = rule(before, session.players, session.now(), Math.random);
    if (deadline < Infinity) cancelTimer = clock.after(Math.max(1, deadline - session.now()), enforce);
    if (record !== before) session.setState({ paddock: record });
    if (votedOut && session.players.some(({ id }) => id === votedOut.id)) remove(votedOut);
  }

  session.watch("change", enforce);
  session.watch("closed", enforce);
  enforce();
}
