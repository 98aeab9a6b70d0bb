// npm run bench -- latency [stream] [bursts] [clean-bulk] [lossy-bulk] [narrow] [--messages=N] [--plot=FILE]
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { withCleanup, type OnExit } from "../cleanup.ts";
import { median, report } from "../report.ts";
import { browserPair, type BrowserPair } from "./browsers.ts";
import { realBursts, simulatedBursts } from "./bursts.ts";
import { bytes, ms, p99, printSpread, ratio, speed } from "./figures.ts";
import { both, CLEAN, INSTANT, LOSSY, MESSAGES, MIB, NARROW, type Contender } from "./method.ts";
import { chooseParts } from "./parts.ts";
import { latencyPlot } from "./plot.ts";
import { udpPair } from "./udp.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    messages: { type: "string", default: String(MESSAGES) },
    plot: { type: "string", default: ".cache/latency.svg" },
  },
});

const seed = Date.now() % 2 ** 31;

const count = Number(values.messages);

async function stream(browsers: BrowserPair, onExit: OnExit) {
  await browsers.link.set(CLEAN);
  const [lossyUdp, cleanUdp, lossyChannels] = await Promise.all([
    both((contender) => udpPair(contender, LOSSY, seed, onExit)),
    both((contender) => udpPair(contender, CLEAN, seed, onExit)),
    both(browsers.connect),
  ]);
  await browsers.link.set(LOSSY);
  const [[udp, libenet], [browser, native]] = await Promise.all([
    Promise.all([lossyUdp[0].stream(count), lossyUdp[1].stream(count)]),
    Promise.all([lossyChannels[0].stream(count), lossyChannels[1].stream(count)]),
  ]);
  await browsers.link.set(CLEAN);
  const [[quietUdp, quietLibenet], [quietBrowser, quietNative]] = await Promise.all([
    Promise.all([cleanUdp[0].stream(Math.ceil(count / 3)), cleanUdp[1].stream(Math.ceil(count / 3))]),
    both(async (contender) => (await browsers.connect(contender)).stream(Math.ceil(count / 3))),
  ]);
  for (const pair of [...lossyUdp, ...cleanUdp]) pair.stop();

  ratio(
    "99th percentile, Chromium to Chromium, against a native channel",
    ms,
    p99(browser),
    p99(native),
    "most",
    0.25,
  );
  ratio("99th percentile over UDP, against libenet", ms, p99(udp.times), p99(libenet.times), "most", 0.25);
  for (const [kind, name] of [
    ["payloadBytes", "UDP payload"],
    ["wireBytes", "with IP and UDP headers"],
  ] as const) {
    ratio(`Bytes a message, lossy link, ${name}`, bytes, udp[kind], libenet[kind], "most", 3);
    ratio(`Bytes a message, loss-free link, ${name}`, bytes, quietUdp[kind], quietLibenet[kind], "most", 1.2);
  }
  const gap = median(quietBrowser) - median(quietNative);
  report({
    measure: "Median on a clean link, against a native channel",
    ours: ms(median(quietBrowser)),
    peer: ms(median(quietNative)),
    result: `${gap < 0 ? "" : "+"}${ms(gap)}`,
    target: "within 2 ms",
    met: gap <= 2,
  });

  const series = [
    { label: "libenet over UDP", colour: "#b4530a", isDashed: true, times: libenet.times },
    { label: "Native reliable data channel", colour: "#b4530a", times: native },
    { label: "Paddock over UDP", colour: "#0b62c4", isDashed: true, times: udp.times },
    { label: "Paddock over a data channel", colour: "#0b62c4", times: browser },
  ];
  for (const { label, times } of series) printSpread(label, times);
  mkdirSync(dirname(values.plot), { recursive: true });
  writeFileSync(values.plot, latencyPlot("Delivery time with 25 ms delay and 5% loss each way", series));
  console.log(`       The plot is in ${values.plot}`);
}

/** One after the other, since they would share the processor. */
async function cleanBulk(browsers: BrowserPair) {
  for (const conditions of [CLEAN, INSTANT]) {
    await browsers.link.set(conditions);
    const rates = { ours: [] as number[], peer: [] as number[] };
    for (let round = 0; round < 3; round++) {
      for (const contender of ["ours", "peer"] as const) {
        rates[contender].push(await (await browsers.connect(contender)).transfer(16 * MIB));
      }
    }
    const measure = `16 MiB on a clean link of ${conditions.delay} ms, against a native channel`;
    ratio(measure, speed, median(rates.ours), median(rates.peer), "least", 0.7);
  }
}

/** Side by side: the link has no bandwidth limit, so they take nothing from each other. */
async function lossyBulk(browsers: BrowserPair) {
  await browsers.link.set(CLEAN);
  const pairs = await both((contender) =>
    Promise.all([1, 2, 3, 4, 5].map(() => browsers.connect(contender))),
  );
  await browsers.link.set(LOSSY);
  const [ours, peer] = await Promise.all(
    pairs.map((five) => Promise.all(five.map((pair) => pair.transfer(2 * MIB)))),
  );
  ratio(
    "2 MiB on the lossy link, against a native channel",
    speed,
    median(ours!),
    median(peer!),
    "least",
    0.9,
  );
}

async function narrow(browsers: BrowserPair, onExit: OnExit) {
  const overUdp = both(async (contender) => (await udpPair(contender, NARROW, seed, onExit)).share(MIB));
  async function inBrowsers(contender: Contender) {
    await browsers.link.set(CLEAN);
    const pair = await browsers.connect(contender);
    await browsers.link.set(NARROW);
    const result = await pair.share(MIB, NARROW.bandwidth!);
    const { overflows, packets } = await browsers.link.set(CLEAN);
    return { ...result, overflow: overflows / packets };
  }
  const results = [
    ["a native channel", [await inBrowsers("ours"), await inBrowsers("peer")]],
    ["libenet", await overUdp],
  ] as const;
  for (const [name, [ours, peer]] of results) {
    const describe = ({ rate, times, overflow }: typeof ours) =>
      `${speed(rate)}, ${(overflow * 100).toFixed(1)}% overflow, small messages ${ms(median(times))} median and ${ms(p99(times))} at 99%`;
    report({
      measure: `1 MiB through 125 kB/s beside small messages, against ${name}`,
      ours: describe(ours),
      peer: describe(peer),
      result: `${(p99(ours.times) / p99(peer.times)).toFixed(2)}× at 99%`,
      target: "backs off (under 2% overflow) and small messages keep arriving (99% within 500 ms)",
      met: ours.overflow < 0.02 && p99(ours.times) < 500,
    });
  }
}

async function bursts(browsers: BrowserPair, onExit: OnExit) {
  simulatedBursts(seed);
  await realBursts(browsers, seed, count, onExit);
}

const parts = chooseParts(positionals, {
  stream,
  bursts,
  "clean-bulk": cleanBulk,
  "lossy-bulk": lossyBulk,
  narrow,
});

await withCleanup(async (onExit) => {
  const browsers = await browserPair(seed, onExit);
  for (const run of parts) await run(browsers, onExit);
});
