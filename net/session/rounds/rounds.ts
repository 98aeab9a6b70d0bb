import { checkInteger } from "../../enet/checks.ts";
import { clockOf } from "../inspect.ts";
import type { Session } from "../types.ts";
import { isWaitingForLoad, stillLoading } from "./barrier.ts";
import { enforceRulings, recordOf } from "./enforce.ts";
import { marksOf, type Marks, type RoundsRecord } from "./record.ts";
import type { Rounds, RoundsOptions } from "./types.ts";
import { LONGEST_WAIT } from "./vote-options.ts";
import { makeVoteActions, voteOf } from "./votes.ts";

/** The options with their defaults. Throws for any that is unusable. */
export function checkRoundsOptions(options: RoundsOptions): Required<RoundsOptions> {
  const { loadLimit = 30_000, countdown = 3000, kickVotes = false } = options;
  checkInteger("loadLimit", loadLimit, 0, LONGEST_WAIT);
  checkInteger("countdown", countdown, 0, LONGEST_WAIT);
  return { loadLimit, countdown, kickVotes };
}

/**
 * Gives a session ready marks, a load barrier, one start moment and votes. Call it once on every machine,
 * since any of them may become the host. A room has called it already.
 * @example const rounds = makeRounds(session, { loadLimit: 20_000 });
 */
export function makeRounds<Events, State, Data>(
  typedSession: Session<Events, State, Data>,
  options: RoundsOptions = {},
): Rounds<Data> {
  const session = typedSession as Session;
  const { loadLimit, countdown, kickVotes } = checkRoundsOptions(options);
  const record = (): RoundsRecord => recordOf(session);
  const mark = (marks: Partial<Marks>, as?: number): void => session.setPlayerData(marks, { as });
  const write = (change: Partial<RoundsRecord>): void =>
    session.setState({ paddock: { ...record(), ...change } });

  function asHost(method: string): RoundsRecord {
    if (!session.isHost) throw new Error(`Only the host can call ${method}()`);
    return record();
  }

  enforceRulings(session, clockOf(session));

  const rounds: Rounds = {
    ...makeVoteActions(session, kickVotes),
    get round() {
      return record().playing ? record().round : undefined;
    },
    get starters() {
      const { playing, starters } = record();
      return session.players.filter(({ id }) => playing && starters.includes(id));
    },
    get loading() {
      return stillLoading(record(), session.players);
    },
    get loadDeadline() {
      return isWaitingForLoad(record()) ? record().loadDeadline : undefined;
    },
    get startsAt() {
      return (record().playing ? record().startsAt : null) ?? undefined;
    },
    get vote() {
      return voteOf(session);
    },
    isReady: (player) => marksOf(player).paddock === record().round + 1,
    setReady: (ready, { as } = {}) => mark({ paddock: ready ? record().round + 1 : 0 }, as),
    setLoaded() {
      const { playing, round } = record();
      if (playing) for (const { id } of session.mine) mark({ paddockLoaded: round }, id);
    },
    start({ keepOpen = false } = {}) {
      const { round, reopen } = asHost("start");
      const closes = !keepOpen && session.lobby.open;
      if (closes) session.update({ open: false });
      write({
        round: round + 1,
        playing: true,
        reopen: reopen || closes,
        starters: session.players.map(({ id }) => id),
        loadDeadline: session.now() + loadLimit,
        countdown,
        startsAt: null,
      });
    },
    finish() {
      if (asHost("finish").reopen) session.update({ open: true });
      write({ playing: false, reopen: false });
    },
  };
  return rounds as Rounds<Data>;
}
