import type { OnExit } from "../cleanup.ts";
import type { BrowserPair } from "./browsers.ts";
import { bytes, ms, p99, printSpread, ratio } from "./figures.ts";
import { both, CLEAN, RATE } from "./method.ts";
import { simulatedStream } from "./simulated.ts";
import { burstTrace, limitsOf } from "./trace.ts";
import { monotonicNow } from "./tun-link.ts";
import { udpPair } from "./udp.ts";

const BURSTS = [50, 150];
/** The 99th percentile hangs on the few longest bursts, so it takes a long trace to settle. */
const SIMULATED_MESSAGES = 20 * 60 * RATE;

const tracesFor = (seed: number, burst: number, start: number, count: number) =>
  [seed, seed + 1].map((own) => burstTrace(own, burst, start, (count / RATE) * 1000 + 5000));

export function simulatedBursts(seed: number): void {
  for (const burst of BURSTS) {
    const { times, limits } = simulatedStream(
      SIMULATED_MESSAGES,
      tracesFor(seed, burst, 0, SIMULATED_MESSAGES),
    );
    const measure = `Bursts of ${burst} ms, simulated, 99th percentile against the limit`;
    ratio(measure, ms, p99(times), p99(limits), "most", 1.15);
  }
}

/** All four contenders run at the same time, under the same trace. */
export async function realBursts(browsers: BrowserPair, seed: number, count: number, onExit: OnExit) {
  for (const burst of BURSTS) {
    await browsers.link.set(CLEAN);
    const [udpPairs, channels] = await Promise.all([
      both((contender) => udpPair(contender, CLEAN, seed, onExit)),
      both(browsers.connect),
    ]);
    const traces = tracesFor(seed, burst, monotonicNow(), count);
    for (const { link } of [browsers, ...udpPairs]) link.play(traces);
    const [[udp, libenet], [browser, native]] = await Promise.all([
      Promise.all([udpPairs[0].stream(count), udpPairs[1].stream(count)]),
      Promise.all([channels[0].stream(count), channels[1].stream(count)]),
    ]);
    for (const pair of udpPairs) pair.stop();

    const limits = traces.flatMap((trace, end) => limitsOf(trace, udp.sentAt[end]!, CLEAN.delay));
    const name = `Bursts of ${burst} ms`;
    for (const [against, ours, peer, limit] of [
      ["over UDP, against the limit", udp.times, limits, 1.15],
      ["over UDP, against libenet", udp.times, libenet.times, 1],
      ["over UDP, against a native channel", udp.times, native, 1],
      ["Chromium to Chromium, against a native channel", browser, native, 1],
    ] as const)
      ratio(`${name}, 99th percentile ${against}`, ms, p99(ours), p99(peer), "most", limit);
    ratio(`${name}, UDP payload a message`, bytes, udp.payloadBytes, libenet.payloadBytes, "most", 3);
    printSpread("The limit", limits);
    printSpread("Paddock over a data channel", browser);
    printSpread("Native reliable data channel", native);
    // The trace outlasts the streams, and must not reach into the next measurement.
    await new Promise((resolve) => setTimeout(resolve, 5000));
  }
}
