import type { Conditions } from "./tun-link.ts";

export type Contender = "ours" | "peer";

export const both = <Result>(run: (contender: Contender) => Promise<Result>): Promise<[Result, Result]> =>
  Promise.all([run("ours"), run("peer")]);

export const MIB = 1024 * 1024;
export const RATE = 60;
export const MESSAGE_SIZE = 100;
export const MESSAGES = 3000;

export const CLEAN: Conditions = { delay: 25 };
export const LOSSY: Conditions = { delay: 25, loss: 0.05 };
export const INSTANT: Conditions = { delay: 0 };
/** 1 Mbit/s behind half a second of buffer, as on a poor home uplink. */
export const NARROW: Conditions = { delay: 25, bandwidth: 125_000, queue: 64 * 1024 };
