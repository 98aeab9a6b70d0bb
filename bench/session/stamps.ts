// Runs in each page.

/** Read before a benchmark sets the page's date wrong. All the browsers run on one machine, and so on one clock. */
const origin = performance.timeOrigin;

export const trueTime = (): number => origin + performance.now();

export interface Arrival {
  sentAt: number;
  arrivedAt: number;
}

/** What has arrived, by the name of its stream. */
export const arrivals: Record<string, Arrival[]> = {};

export function noteArrival(stream: string, sentAt: number): void {
  (arrivals[stream] ??= []).push({ sentAt, arrivedAt: trueTime() });
}
