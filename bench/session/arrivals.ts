import type { Page } from "playwright";
import type { Arrival } from "./stamps.ts";

declare const bench: typeof import("./page.ts");

/** What has arrived at the pages so far, of the events, the state or the bare channel. */
export async function arrivalsAt(pages: Page[], stream: "event" | "state" | "bare"): Promise<Arrival[]> {
  const lists = await Promise.all(
    pages.map((page) => page.evaluate((name) => bench.arrivals[name] ?? [], stream)),
  );
  return lists.flat();
}

export const deliveryTimes = (arrivals: Arrival[]): number[] =>
  arrivals.map(({ sentAt, arrivedAt }) => arrivedAt - sentAt);

export const sentBetween = (arrivals: Arrival[], from: number, to: number): Arrival[] =>
  arrivals.filter(({ sentAt }) => sentAt >= from && sentAt < to);
