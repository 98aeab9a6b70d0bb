import type { Player, Session } from "../types.ts";
import { recordOf } from "./enforce.ts";
import type { Marks } from "./record.ts";
import type { RoundActions, VoteOptions } from "./types.ts";
import { checkVoteOptions } from "./vote-options.ts";
import { countVote, KICK_CHOICES, objectionToKickVote, type Vote } from "./voting.ts";

const KICK_VOTE_EVENT = "paddock:kick-vote";

type VoteActions = Pick<
  RoundActions,
  "startVote" | "canStartKickVote" | "startKickVote" | "castVote" | "watchVoteEnd"
>;

export function voteOf(session: Session): Vote | undefined {
  const { vote } = recordOf(session);
  return vote ? countVote(vote, session.players) : undefined;
}

export function makeVoteActions(session: Session, allowsKickVotes: boolean): VoteActions {
  const nextVoteId = (): number => (recordOf(session).vote?.id ?? 0) + 1;
  const setBallot = (paddockBallot: Marks["paddockBallot"], as?: number): void =>
    session.setPlayerData({ paddockBallot }, { as });

  function open(options: VoteOptions, caller: number, target: number | null): void {
    const { duration, ...given } = checkVoteOptions(options);
    const deadline = session.now() + duration;
    const vote = { ...given, id: nextVoteId(), deadline, caller, target, result: null };
    session.setState({ paddock: { ...recordOf(session), vote } });
  }

  function objection(caller: Player, targetId: unknown): string | undefined {
    if (!allowsKickVotes) return "the option kickVotes is off";
    const call = { caller, targetId, now: session.now() };
    return objectionToKickVote(recordOf(session).vote, session.players, call);
  }

  // Sent to everyone, so that it reaches whoever is the host by the time it arrives.
  session.on(KICK_VOTE_EVENT, (targetId, from) => {
    if (session.isHost && !objection(from, targetId))
      open({ topic: "kick", choices: KICK_CHOICES }, from.id, targetId);
  });

  // The caller votes only once their vote has opened, since another may open in its place.
  let lastSeen = nextVoteId() - 1;
  session.watch("change", () => {
    const { vote } = recordOf(session);
    if (!vote || vote.id === lastSeen) return;
    lastSeen = vote.id;
    if (vote.target !== null && vote.caller === session.me.id) setBallot([vote.id, "yes"]);
  });

  return {
    startVote(options) {
      if (!session.isHost) throw new Error("Only the host can call startVote()");
      open(options, session.me.id, null);
    },
    canStartKickVote: (playerId) => !objection(session.me, playerId),
    startKickVote(playerId) {
      const reason = objection(session.me, playerId);
      if (reason) throw new Error(`There can be no vote to kick player ${playerId}: ${reason}`);
      session.emit(KICK_VOTE_EVENT, playerId);
    },
    castVote(choice, { as } = {}) {
      const { vote } = recordOf(session);
      if (!vote || vote.result) return;
      if (!vote.choices.includes(choice))
        throw new RangeError(`The vote has no choice "${choice}", only ${vote.choices.join(", ")}`);
      setBallot([vote.id, choice], as);
    },
    watchVoteEnd(listener) {
      const endedId = (): number | undefined => {
        const { vote } = recordOf(session);
        return vote?.result ? vote.id : undefined;
      };
      let reported = endedId();
      return session.watch("change", () => {
        if (endedId() === undefined || endedId() === reported) return;
        reported = endedId();
        listener(voteOf(session)!);
      });
    },
  };
}
