import { setTimeout as delay } from "node:timers/promises";
import type { LobbyQuery } from "../../net/index.ts";
import { metric, startLobbyProcess, stop } from "../../test/support/services.ts";
import { withCleanup } from "../cleanup.ts";
import { median, report } from "../report.ts";
import { gatherCrowd, Visitor } from "./crowd.ts";

const REQUESTS = 2000;
const HOLD = 40_000;
// The whole crowd comes from one address, and one visitor makes all the requests.
const LIMITS = [
  "connections-per-address",
  "lobbies-per-address",
  "guesses-per-minute",
  "messages-per-second",
].flatMap((name) => [`--max-${name}`, "100000"]);

const queries: Record<string, (round: number) => LobbyQuery> = {
  "a page": (round) => ({ offset: round % 200 }),
  "a filtered page": (round) => ({
    offset: round % 40,
    joinable: true,
    search: "cup",
    data: { track: "farm" },
  }),
  // The server keeps only its latest filters, so each of these makes it read every lobby.
  "a new search": (round) => ({ search: "Friday cup number".slice(round % 7, 10 + (round % 8)) }),
  "a new range, sorted by name": (round) => ({ data: { laps: { max: 3 + round } }, sort: "name" }),
};

await withCleanup(async (onExit) => {
  async function fill(lobbies: number) {
    const { url, child } = await startLobbyProcess(LIMITS);
    onExit(() => stop(child));
    let peakMemory = 0;
    const sample = async () =>
      (peakMemory = Math.max(peakMemory, await metric(url, "process_resident_memory_bytes")));
    const sampler = setInterval(() => sample().catch(() => {}), 500);
    onExit(() => clearInterval(sampler));
    return { url, crowd: await gatherCrowd(url, lobbies), asker: await Visitor.connect(url), sample };
  }
  const small = await fill(250);
  const large = await fill(2500);

  for (const [name, queryOf] of Object.entries(queries)) {
    const times: [number[], number[]] = [[], []];
    for (let round = 0; round < REQUESTS; round++) {
      for (const [index, { asker }] of [large, small].entries()) {
        const started = performance.now();
        const { lobbies } = await asker.ask({ type: "list", query: queryOf(round) });
        times[index]!.push(performance.now() - started);
        if (lobbies.length !== 20) throw new Error(`A page had ${lobbies.length} lobbies`);
      }
    }
    const [many, few] = times.map(median) as [number, number];
    report({
      measure: `list request for ${name}, median of ${REQUESTS}`,
      ours: `${many.toFixed(3)} ms with 2,500 lobbies`,
      peer: `${few.toFixed(3)} ms with 250`,
      result: `${(many / few).toFixed(2)}×`,
      target: "at most 2×",
      met: many <= 2 * few,
    });
  }

  // The round trip is most of those times, and is the same for both, so it flatters their ratio.
  const floor: number[] = [];
  for (let round = 0; round < REQUESTS; round++) {
    const started = performance.now();
    await large.asker.ask({ type: "list", query: { offset: 1e6 } });
    floor.push(performance.now() - started);
  }
  console.log(`       a request for an empty page takes ${median(floor).toFixed(3)} ms of each of those`);

  // Long enough for every connection to be pinged, while a lobby on everyone's page keeps changing.
  const watchers = large.crowd.flatMap(({ guests }) => guests);
  const spreads: number[] = [];
  for (const end = performance.now() + HOLD; performance.now() < end; await delay(2000)) {
    const started = performance.now();
    const told = Promise.all(
      watchers.map((watcher) => new Promise<void>((resolve) => (watcher.onPage = resolve))),
    );
    await large.crowd[0]!.rename(`Renamed ${spreads.length}`);
    await told;
    spreads.push(performance.now() - started);
  }
  console.log(
    `       a change reaches all ${watchers.length} live lists in ${median(spreads).toFixed(0)} ms (median)`,
  );

  const [connections, lobbies] = [
    await metric(large.url, "paddock_connections"),
    await metric(large.url, "paddock_lobbies"),
  ];
  const megabytes = (await large.sample()) / 1e6;
  report({
    measure: "peak resident memory of one instance",
    ours: `${connections} connections and ${lobbies} lobbies`,
    result: `${megabytes.toFixed(0)} MB`,
    target: "under 400 MB with 10,000 and 2,500",
    met: megabytes < 400 && connections >= 10_000 && lobbies >= 2500,
  });
});
