// npm run bench -- join [--rounds=N]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { buildSite } from "../../test/support/page-script.ts";
import { startLobbyProcess, stop } from "../../test/support/services.ts";
import { dropIncoming } from "../../test/support/two-machines.ts";
import { withCleanup } from "../cleanup.ts";
import { ratio } from "../latency/figures.ts";
import { createTunLink } from "../latency/tun-link.ts";
import { median, report } from "../report.ts";
import type { Contender, Timing } from "./page.ts";
import { releasedScript } from "./released.ts";

declare const bench: typeof import("./page.ts");

const ROUNDS = Number(parseArgs({ options: { rounds: { type: "string", default: "30" } } }).values.rounds);
const PADDOCKS = ["today", "today, no relay", "released", "released, no relay"] as const;
const CONTENDERS = [...PADDOCKS, "PeerJS"] as const;
const PEER_PORT = 9000;
const installed = (path: string) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

await withCleanup(async (onExit) => {
  const link = await createTunLink(1, onExit);
  const [near, far] = link.ends;
  await link.set({ delay: 0 });
  const site = await buildSite(new URL("page.ts", import.meta.url), "bench");
  onExit(site.remove);

  const released = await releasedScript();

  // The host and all servers are at one end of the link, and the guest is at the other.
  async function serve(...flags: string[]): Promise<string> {
    const args = ["--host", near.address, "--static", site.path, ...flags];
    const { child, url } = await startLobbyProcess(args, { namespace: near.namespace });
    onExit(() => stop(child));
    return url;
  }
  const withRelay = await serve();
  const withoutRelay = await serve("--max-relay-bytes-per-second", "0");
  const [program, ...args] = near.namespace.wrap(
    process.execPath,
    installed("peer/dist/bin/peerjs.js"),
    "--host",
    near.address,
    "--port",
    String(PEER_PORT),
  );
  const peerServer = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  onExit(() => stop(peerServer));
  await once(peerServer.stdout, "data");

  async function open({ namespace }: typeof near) {
    // As on a real site, the page may use the keys that prove who a player is.
    const flags = [`--unsafely-treat-insecure-origin-as-secure=${withRelay}`];
    const browser = await launchChromiumIn(namespace, site, flags);
    onExit(() => browser.close());
    const page = await browser.newPage();
    await page.goto(withRelay);
    await page.addScriptTag({ path: installed("peerjs/dist/peerjs.min.js") });
    await page.addScriptTag({ content: released });
    for (const name of PADDOCKS) {
      const url = name.endsWith("no relay") ? withoutRelay : withRelay;
      await page.evaluate(([who, where]) => bench.connect(who, where), [name, url] as const);
    }
    return { page, peerId: await page.evaluate((port) => bench.connectPeerJs(port), PEER_PORT) };
  }
  const [host, guest] = [await open(near), await open(far)];
  const ids = new Map<Contender, string>([["PeerJS", host.peerId]]);
  for (const name of PADDOCKS) ids.set(name, await host.page.evaluate((who) => bench.host(who), name));
  const join = (contender: Contender) =>
    guest.page.evaluate(([who, id]) => bench.join(who, id), [contender, ids.get(contender)!] as const);

  for (const oneWay of [0, 25]) {
    await link.set({ delay: oneWay });
    const timings = new Map<Contender, Timing[]>(CONTENDERS.map((name) => [name, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const contender of round % 2 ? CONTENDERS : CONTENDERS.toReversed()) {
        timings.get(contender)!.push(await join(contender));
        // Closing the last connection must not count against the next.
        await delay(300);
      }
    }
    for (const [key, end] of [
      ["atGuest", "guest"],
      ["atHost", "host"],
    ] as const) {
      const of = (contender: Contender) => median(timings.get(contender)!.map((timing) => timing[key]));
      const unit = (time: number) => `${time} ms`;
      const measure = `Click to first message at the ${end}, ${oneWay} ms each way, median of ${ROUNDS}`;
      ratio(`${measure}, against the release`, unit, of("today"), of("released"), "most", 1);
      ratio(`${measure}, starting on the relay, against PeerJS`, unit, of("today"), of("PeerJS"), "most", 1);
      const direct = of("today, no relay");
      console.log(
        `       Like for like, with no relay: ${direct} ms, ${(direct / of("PeerJS")).toFixed(2)}× PeerJS's time` +
          ` (the release: ${of("released, no relay")} ms)`,
      );
    }
  }

  for (const { namespace } of link.ends) dropIncoming(namespace, "meta l4proto udp");
  const { atHost } = await join("today");
  const seconds = `${(atHost / 1000).toFixed(1)} s`;
  report({
    measure: "Click to first message with UDP blocked",
    ours: "by the relay",
    result: seconds,
    target: "at most 5 s",
    met: atHost <= 5000,
  });
});
