import type { Outcome } from "../focus/target.ts";
import type { Action } from "../input/action.ts";
import type { Device } from "../input/device.ts";
import type { Seats } from "../input/seats.ts";

/** What came of one action or click, for instance to play a sound. */
export interface Feedback {
  /** "refused" means that nothing could be done, as at the end of a range or on a disabled widget. */
  outcome: Outcome;
  /** Who acted. */
  player: number;
  /** What they used. */
  device: Device;
  /** Absent for the pointer, and for typing. */
  action?: Action;
}

/** Turns the reports of the engine and the widgets into one call of `onFeedback` for each action or click. */
export interface FeedbackCollector {
  report(outcome: Outcome, player: number): void;
  /** Holds reports back until the returned function is called, which then sends the most telling one. */
  collect(cause: Omit<Feedback, "outcome">): () => void;
  /** How many calls there have been. */
  count(): number;
}

const MOST_TELLING_FIRST: Outcome[] = ["refused", "back", "changed", "pressed", "moved"];

export function makeFeedbackCollector(seats: Seats, send: (feedback: Feedback) => void): FeedbackCollector {
  let collected: Set<Outcome> | undefined;
  let count = 0;

  function sendNow(feedback: Feedback): void {
    count++;
    send(feedback);
  }

  return {
    count: () => count,
    report(outcome, player) {
      if (collected) return void collected.add(outcome);
      sendNow({ outcome, player, device: seats.deviceOf(player) });
    },
    collect(cause) {
      const reports = (collected = new Set<Outcome>());
      return () => {
        if (collected === reports) collected = undefined;
        const outcome = MOST_TELLING_FIRST.find((candidate) => reports.has(candidate));
        reports.clear();
        if (outcome) sendNow({ ...cause, outcome });
      };
    },
  };
}
