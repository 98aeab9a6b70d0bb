import type { Session } from "../../net/session/index.ts";
import { inspect } from "../../net/session/inspect.ts";
import type { LinkConditions } from "../../net/transport/link-model.ts";

export type { Session };

/** How many samples each link's history holds. */
export const HISTORY_LENGTH = 60;

export interface LinkHistory {
  readonly address: string;
  /** The players at the other end. */
  readonly names: string[];
  readonly path: string;
  /** Oldest first. */
  readonly roundTripTime: number[];
  readonly loss: number[];
  readonly queuedBytes: number[];
}

export interface Traffic {
  /** An event's name, or one of "(state)", "(bytes)" and "(session)". */
  readonly label: string;
  /** Bytes since the monitor began. */
  readonly sent: number;
  readonly received: number;
  /** Bytes a second since the last sample. */
  readonly sendRate: number;
  readonly receiveRate: number;
}

export interface NetworkSample {
  readonly links: LinkHistory[];
  /** The label with the most bytes first. */
  readonly traffic: Traffic[];
}

export interface NetworkMonitor {
  sample(): NetworkSample;
  /** Adds lag and loss to the session's links, in each direction. */
  impair(conditions: LinkConditions | undefined): void;
  /** Stops counting, and takes the lag and loss away. */
  dispose(): void;
}

/** Other players choose the names of their events, so there is no end to them. */
const MAX_LABELS = 200;
const OTHER_LABELS = "(other)";

/** Counts a session's bytes, and keeps a short history of its links. */
export function makeNetworkMonitor(session: Session): NetworkMonitor {
  const inspection = inspect(session);
  const counts = new Map<string, { in: number; out: number }>();
  let last: NetworkSample = { links: [], traffic: [] };
  let lastTime = session.now();

  const stopCounting = inspection.watchTraffic((direction, given, bytes) => {
    const label = counts.has(given) || counts.size < MAX_LABELS ? given : OTHER_LABELS;
    const count = counts.get(label) ?? { in: 0, out: 0 };
    count[direction] += bytes;
    counts.set(label, count);
  });

  function sampleLinks(): LinkHistory[] {
    const everyone = [session.host, ...session.players, ...session.spectators];
    return inspection.links().map((link) => {
      const before = last.links.find(({ address }) => address === link.address);
      const extended = (key: "roundTripTime" | "loss" | "queuedBytes") =>
        [...(before?.[key] ?? []), link[key]].slice(-HISTORY_LENGTH);
      return {
        address: link.address,
        names: link.players.flatMap((id) => everyone.find((player) => player.id === id)?.name ?? []),
        path: link.path,
        roundTripTime: extended("roundTripTime"),
        loss: extended("loss"),
        queuedBytes: extended("queuedBytes"),
      };
    });
  }

  function sampleTraffic(seconds: number): Traffic[] {
    const rate = (bytes: number) => (seconds > 0 ? bytes / seconds : 0);
    const rows = Array.from(counts, ([label, { in: received, out: sent }]) => {
      const before = last.traffic.find((row) => row.label === label);
      const [sendRate, receiveRate] = [
        rate(sent - (before?.sent ?? 0)),
        rate(received - (before?.received ?? 0)),
      ];
      return { label, sent, received, sendRate, receiveRate };
    });
    return rows.sort((a, b) => b.sent + b.received - (a.sent + a.received));
  }

  return {
    sample() {
      const now = session.now();
      last = { links: sampleLinks(), traffic: sampleTraffic((now - lastTime) / 1000) };
      lastTime = now;
      return last;
    },
    impair: (conditions) => inspection.impair(conditions),
    dispose() {
      stopCounting();
      inspection.impair(undefined);
    },
  };
}
