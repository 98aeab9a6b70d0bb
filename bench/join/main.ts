import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { launchChromiumIn } from "../../test/support/chromium-in-namespace.ts";
import { buildSite } from "../../test/support/page-script.ts";
import { startLobbyProcess, stop } from "../../test/support/services.ts";
import { dropIncoming } from "../../test/support/two-machines.ts";
import { withCleanup } from "../cleanup.ts";
import { createTunLink } from "../latency/tun-link.ts";
import { median, report } from "../report.ts";
import type { Contender, Timing } from "./page.ts";

declare const bench: typeof import("./page.ts");

const ROUNDS = 30;
const PEER_PORT = 9000;
const installed = (path: string) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

await withCleanup(async (onExit) => {
  const link = await createTunLink(1, onExit);
  const [near, far] = link.ends;
  await link.set({ delay: 0 });
  const site = await buildSite(new URL("page.ts", import.meta.url), "bench");
  onExit(site.remove);

  // The host and both servers are at one end of the link, and the guest is at the other.
  const server = await startLobbyProcess(["--host", near.address, "--static", site.path], {
    namespace: near.namespace,
  });
  onExit(() => stop(server.child));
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
    const browser = await launchChromiumIn(namespace, site);
    onExit(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.addScriptTag({ path: installed("peerjs/dist/peerjs.min.js") });
    return { page, peerId: await page.evaluate((port) => bench.connect(port), PEER_PORT) };
  }
  const [host, guest] = [await open(near), await open(far)];
  const ids = { ours: await host.page.evaluate(() => bench.host()), peer: host.peerId };
  const join = (contender: Contender) =>
    guest.page.evaluate(([who, id]) => bench.join(who, id), [contender, ids[contender]] as const);

  for (const oneWay of [0, 25]) {
    await link.set({ delay: oneWay });
    const timings: Record<Contender, Timing[]> = { ours: [], peer: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const contender of round % 2 ? (["ours", "peer"] as const) : (["peer", "ours"] as const)) {
        timings[contender].push(await join(contender));
        // Closing the last connection must not count against the next.
        await delay(300);
      }
    }
    const medians = (key: keyof Timing) =>
      [timings.ours, timings.peer].map((all) => median(all.map((timing) => timing[key]))) as [number, number];
    for (const [key, end] of [
      ["atGuest", "guest"],
      ["atHost", "host"],
    ] as const) {
      const [ours, peer] = medians(key);
      report({
        measure: `click to first message at the ${end}, ${oneWay} ms each way, median of ${ROUNDS}`,
        ours: `${ours} ms`,
        peer: `PeerJS ${peer} ms`,
        result: `${(ours / peer).toFixed(2)}×`,
        target: "at most 1×",
        met: ours <= peer,
      });
    }
    const [ours, peer] = medians("channelOpen");
    console.log(
      `       the data channel opens after ${ours} ms, and PeerJS's after ${peer} ms; until then ours relays`,
    );
  }

  for (const { namespace } of link.ends) dropIncoming(namespace, "meta l4proto udp");
  const { atHost } = await join("ours");
  const seconds = `${(atHost / 1000).toFixed(1)} s`;
  report({
    measure: "click to first message with UDP blocked",
    ours: "by the relay",
    result: seconds,
    target: "at most 5 s",
    met: atHost <= 5000,
  });
});
