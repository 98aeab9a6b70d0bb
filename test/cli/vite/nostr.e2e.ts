import { paddock } from "solid-paddock/vite";
import { build, createServer, type Rolldown } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { sourceAliases } from "../../../scripts/source-aliases.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder } from "../../support/scratch-folder.ts";

async function project(script: string) {
  const folder = await makeScratchFolder();
  onTestFinished(folder.remove);
  await folder.write({
    "index.html": '<!doctype html><head></head><script type="module" src="/main.js"></script>',
    "framed.html": '<!doctype html><iframe sandbox="allow-scripts" src="/index.html"></iframe>',
    "main.js": script,
  });
  return {
    configFile: false as const,
    root: folder.path,
    cacheDir: `${folder.path}/.vite`,
    plugins: [paddock()],
    resolve: { alias: sourceAliases },
    logLevel: "silent" as const,
  };
}

const WITH_NOSTR = `
  import { connectNostr } from "solid-paddock/net";
  globalThis.connect = (playerName) => connectNostr({ relays: ["wss://relay.example"], game: "karts", version: "1", playerName });`;

test.skipIf(lacks("chromium"))(
  "in development the plugin stands in for the relays, also for a page in a sandboxed frame",
  async () => {
    const config = await project(WITH_NOSTR);
    const server = { host: "127.0.0.1", port: 0, cors: true, fs: { strict: false } };
    const dev = await (await createServer({ ...config, server })).listen();
    onTestFinished(() => dev.close());
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const url = dev.resolvedUrls!.local[0]!;
    const [host, guest] = [await browser.newPage(), await browser.newPage()];
    const hosts = new Set<string>();
    host.on("websocket", (socket) => hosts.add(new URL(socket.url()).host));
    await host.goto(url, { timeout: 120_000 });
    await host.evaluate('connect("Ann").then((lobbies) => lobbies.host({ name: "Cup" })).then(() => {})');

    await guest.goto(`${url}framed.html`, { timeout: 120_000 });
    const frame = guest.frames()[1]!;
    await expect(frame.evaluate("sessionStorage")).rejects.toThrow("sandboxed");
    const names = await frame.evaluate(`connect("Bob").then(async (lobbies) => {
      const session = await lobbies.join((await lobbies.list()).lobbies[0].id);
      return session.players.map((player) => player.name);
    })`);
    expect([names, [...hosts]]).toEqual([["Ann", "Bob"], [new URL(url).host]]);
  },
);

test("a build has no stand-in, and loads Nostr and its cryptography only when it connects to relays", async () => {
  async function built(script: string) {
    const { output } = (await build({
      ...(await project(script)),
      build: { write: false },
    })) as Rolldown.RolldownOutput;
    const chunks = output.filter((file) => file.type === "chunk");
    const reach = (name: string, isLazy: boolean, found = new Set<string>()) => {
      const chunk = chunks.find(({ fileName }) => fileName === name)!;
      found.add(name);
      for (const next of [...chunk.imports, ...(isLazy ? chunk.dynamicImports : [])])
        if (!found.has(next)) reach(next, isLazy, found);
      return found;
    };
    const entry = chunks.find((chunk) => chunk.isEntry)!.fileName;
    const hasCrypto = (isLazy: boolean) =>
      chunks.some(
        (chunk) =>
          reach(entry, isLazy).has(chunk.fileName) &&
          chunk.moduleIds.some((id) => /@noble|relay-pool/.test(id)),
      );
    const page = output.find(({ fileName }) => fileName === "index.html")!;
    return {
      atFirst: hasCrypto(false),
      ever: hasCrypto(true),
      hasStandIn: String((page as { source: string }).source).includes("nostr-relay"),
    };
  }
  expect(await built(WITH_NOSTR)).toEqual({ atFirst: false, ever: true, hasStandIn: false });
  const other =
    'import { connectDirectory } from "solid-paddock/net"; connectDirectory({ game: "karts", version: "1" });';
  expect(await built(other)).toEqual({ atFirst: false, ever: false, hasStandIn: false });
});
