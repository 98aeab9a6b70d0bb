// Arguments choose the parts: join, list and idle. The last takes five minutes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import solid from "@solidjs/vite-plugin";
import type { Browser } from "playwright";
import { build } from "vite";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { makeScratchFolder } from "../../test/support/scratch-folder.ts";
import { stop } from "../../test/support/services.ts";
import { withCleanup, type OnExit } from "../cleanup.ts";
import { createTunLink } from "../latency/tun-link.ts";
import { median, report } from "../report.ts";
import type { Services } from "./services.ts";

const ONE_WAY = 25;
const PORT = 8000;
const ROUNDS = Number(process.env.ROUNDS ?? 11);
const LOBBIES = 200;
const IDLE_MINUTES = 5;
const CONTENDERS = ["ours", "trystero"] as const;

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Minified and gzipped, as a static host serves it. */
async function buildPages(outDir: string): Promise<void> {
  for (const page of [...CONTENDERS, "list"]) {
    await build({
      root: here("site"),
      configFile: false,
      logLevel: "error",
      plugins: [solid()],
      build: {
        outDir,
        emptyOutDir: false,
        rolldownOptions: { input: here(`site/${page}.html`), external: [/^three/] },
      },
    });
  }
  for (const name of readdirSync(join(outDir, "assets"))) {
    const file = join(outDir, "assets", name);
    writeFileSync(`${file}.gz`, gzipSync(readFileSync(file)));
  }
}

/** Hosts and services are at one end of a link and guests at the other. Everyone is 25 ms from the relay. */
async function setUp(onExit: OnExit) {
  const site = await makeScratchFolder();
  onExit(site.remove);
  await buildPages(site.path);
  const link = await createTunLink(1, onExit);
  await link.set({ delay: ONE_WAY });
  const [near, far] = link.ends;
  const command = ["--import", "tsx", here("services.ts"), site.path, near.address, `${PORT}`, `${ONE_WAY}`];
  const [program, ...args] = near.namespace.wrap(process.execPath, ...command);
  const child = spawn(program, args, { stdio: ["ignore", "inherit", "inherit", "ipc"] });
  onExit(() => stop(child));
  await once(child, "message");

  async function ask<Name extends keyof Services>(name: Name, ...given: Parameters<Services[Name]>) {
    child.send([name, ...given]);
    return (await once(child, "message"))[0][0] as Awaited<ReturnType<Services[Name]>>;
  }

  // Both libraries use WebCrypto, as they would over HTTPS.
  const origin = `http://${near.address}:${PORT}`;
  const flags = [`--unsafely-treat-insecure-origin-as-secure=${origin}`];
  const [hosts, guests] = [
    await launchChromiumIn(near.namespace, site, flags),
    await launchChromiumIn(far.namespace, site, flags),
  ];
  onExit(() => Promise.all([hosts.close(), guests.close()]));

  /** In a new profile, so nothing is cached. */
  async function open<Result>(browser: Browser, name: string, query: Record<string, string>) {
    const page = await browser.newPage();
    page.on("pageerror", console.error);
    await page.goto(`${origin}/${name}.html?${new URLSearchParams(query)}`);
    return { page, result: (await page.evaluate("result")) as Result };
  }

  return { ask, open, hosts, guests, relay: await ask("relay") };
}

type Rig = Awaited<ReturnType<typeof setUp>>;

async function measureJoin({ ask, open, hosts, guests, relay }: Rig): Promise<void> {
  const times = { ours: [] as number[], trystero: [] as number[] };
  const codes = { ours: "", trystero: "" };
  for (const name of CONTENDERS)
    codes[name] = (
      await open<string>(hosts, name, { relay: await ask("distantRelay"), game: "join", host: "" })
    ).result;
  // Past the burst of announcements with which Trystero starts.
  await delay(3000);
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of round % 2 ? CONTENDERS : CONTENDERS.toReversed()) {
      const { page, result } = await open<number>(guests, name, { relay, game: "join", code: codes[name] });
      times[name].push(result);
      await page.close();
      await delay(300);
    }
  }
  const [ours, peer] = [median(times.ours), median(times.trystero)];
  report({
    measure: `page load to first message with the code known, ${ONE_WAY} ms each way, median of ${ROUNDS}`,
    ours: `${Math.round(ours)} ms`,
    peer: `Trystero ${Math.round(peer)} ms`,
    result: `${(ours / peer).toFixed(2)}×`,
    target: "at most 0.5×",
    met: ours <= peer / 2,
  });
}

async function measureList({ ask, open, hosts, guests, relay }: Rig): Promise<void> {
  await ask("openLobbies", "list", LOBBIES);
  const limit = 4 * ONE_WAY + 100;
  const ways = [
    ["behind a delaying proxy", hosts, await ask("distantRelay")],
    ["across the link, with TCP's slow start", guests, relay],
  ] as const;
  for (const [way, browser, url] of ways) {
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { page, result } = await open<number>(browser, "list", {
        relay: url,
        game: "list",
        count: `${LOBBIES}`,
      });
      times.push(result);
      await page.close();
    }
    report({
      measure: `a list of ${LOBBIES} lobbies drawn, median of ${ROUNDS}`,
      ours: `the relay ${way}`,
      result: `${Math.round(median(times))} ms`,
      target: `at most ${limit} ms`,
      met: median(times) <= limit,
    });
  }
}

async function measureIdle({ ask, open, hosts, guests, relay }: Rig): Promise<void> {
  const urls: string[] = [];
  for (const [name, game] of [
    ["ours", "idle"],
    ["trystero", "idle"],
    ["ours", "watched"],
  ] as const) {
    urls.push(await ask("distantRelay"));
    await open(hosts, name, { relay: urls.at(-1)!, game, host: "" });
  }
  await open(guests, "list", { relay, game: "watched", count: "1" });
  await delay(IDLE_MINUTES * 60_000);
  const [ours, peer, watched] = [
    await ask("eventsSentTo", urls[0]!),
    await ask("eventsSentTo", urls[1]!),
    await ask("eventsSentTo", urls[2]!),
  ];
  report({
    measure: `events published in a host's first ${IDLE_MINUTES} idle minutes`,
    ours: `${ours}`,
    peer: `Trystero ${peer}`,
    result: `${(ours / peer).toFixed(2)}×`,
    target: "under 1×",
    met: ours < peer,
  });
  console.log(
    `       while someone watches the list, which Trystero has none of, a host publishes ${watched}`,
  );
}

await withCleanup(async (onExit) => {
  const rig = await setUp(onExit);
  const chosen = process.argv.slice(2);
  for (const [name, measure] of Object.entries({ join: measureJoin, list: measureList, idle: measureIdle }))
    if (chosen.length === 0 || chosen.includes(name)) await measure(rig);
});
