import { Bursts } from "../../net/transport/link-model.ts";

/** A time during which one direction of a link passes nothing. */
export interface Outage {
  from: number;
  to: number;
}

/** Outages that average `burst` ms and take 5% of the time, each starting on a whole millisecond of the trace. */
export function burstTrace(seed: number, burst: number, start: number, duration: number): Outage[] {
  const bursts = new Bursts(seed, 0.05, burst);
  const outages: Outage[] = [];
  for (let time = 0; time < duration; time++) {
    const upAt = bursts.nextUp(time);
    if (upAt === time) continue;
    outages.push({ from: start + time, to: start + upAt });
    time = Math.floor(upAt);
  }
  return outages;
}

/** The first moment, at or after `time`, when the link passes a packet. */
export const passesAt = (trace: readonly Outage[], time: number): number =>
  trace.find(({ from, to }) => from <= time && time < to)?.to ?? time;

/** The least time in which any protocol could deliver each message. */
export const limitsOf = (trace: readonly Outage[], sentAt: readonly number[], delay: number): number[] =>
  sentAt.map((time) => passesAt(trace, time) - time + delay);
