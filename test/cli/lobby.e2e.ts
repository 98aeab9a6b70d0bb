import { execFile } from "node:child_process";
import { preview, createServer } from "vite";
import { connectDirectory } from "solid-paddock/net";
import { paddock } from "solid-paddock/vite";
import { expect, onTestFinished, test } from "vitest";
import { hosting, rawClient, serve } from "../net/server/raw-client.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";
import { freePort, PADDOCK, startLobbyProcess, stop } from "../support/services.ts";

const node = (...args: string[]) =>
  new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, args, { timeout: 120_000 }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );

test("paddock lobby takes flags over the environment, logs JSON, and shuts down cleanly", async () => {
  const env = { PADDOCK_ORIGINS: "https://a.example, https://b.example", PADDOCK_MAX_LOBBIES: "5" };
  const { child, url, logs } = await startLobbyProcess(["--max-lobbies", "1"], { env });
  onTestFinished(async () => void (await stop(child)));
  await expect(rawClient(url, { origin: "https://c.example" })).rejects.toThrow("403");
  const client = await rawClient(url, { origin: "https://b.example" });
  const game = 'x"}\n{"level":"error\u009b';
  await client.ask({ type: "hello", protocol: 1, game, version: "1", device: "test" });
  await client.ask(hosting());
  expect(await client.ask(hosting())).toMatchObject({ reason: "limit", detail: "1 lobbies in all" });

  expect(await stop(child, "SIGTERM")).toBe(0);
  expect(await client.closed).toEqual([1012, "the server is shutting down"]);
  expect(logs).toMatchObject([
    { event: "listening", host: "127.0.0.1" },
    { event: "origin-refused" },
    { event: "lobby-hosted", game },
    { event: "stopped" },
  ]);
});

test("paddock lobby says what is wrong with a command line", async () => {
  const { port } = await serve();
  const absent = await freePort();
  const cases: [string, number, string][] = [
    [`--port ${port}`, 1, `port ${port} is already in use`],
    ["--prot 1", 2, "unknown option --prot"],
    ["--port", 2, "--port needs a value"],
    ["--port 99999", 2, '--port must be a whole number from 0 to 65535, not "99999"'],
    ["--turn turn:127.0.0.1", 2, "--turn needs --turn-secret"],
    ["--static no-such-folder", 2, "no-such-folder is no folder"],
    [`--redis redis://:hunter2@127.0.0.1:${absent}`, 1, `Redis at 127.0.0.1:${absent} cannot be used`],
  ];
  for (const [line, status, cause] of cases) {
    const result = await node(PADDOCK, "lobby", ...line.split(" "));
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(`paddock lobby: ${cause}`) });
    expect(result.stderr).not.toMatch(/hunter2|\n\s+at /);
  }
  expect((await node(PADDOCK, "lobby", "--help")).stdout).toMatch(/--redis URL .*\$PADDOCK_REDIS/);
});

test("a Node program that hosts, plays and closes its directory exits by itself", async () => {
  const { url } = await serve();
  const program = `
    import { connectDirectory } from ${JSON.stringify(new URL("../../net/index.ts", import.meta.url))};
    const lobbies = await connectDirectory({ url: process.argv[1], game: "karts", version: "1" });
    const host = await lobbies.host({ name: "Cup", dedicated: true });
    const guest = await lobbies.quickPlay();
    guest.emit("chat", "hello");
    console.log(await new Promise((resolve) => host.on("chat", resolve)));
    await lobbies.close();`;
  expect(await node("--import", "tsx", "--input-type=module", "--eval", program, url)).toEqual({
    status: 0,
    stdout: "hello\n",
    stderr: "",
  });
});

test("the Vite plugin runs the lobby server on the dev server's and the preview server's port", async () => {
  const folder = await makeScratchFolder();
  onTestFinished(folder.remove);
  await folder.write({ "dist/index.html": "" });
  const listen = { host: "127.0.0.1", port: await freePort() };
  const config = () => ({
    configFile: false as const,
    root: folder.path,
    plugins: [paddock()],
    server: listen,
    preview: listen,
    logLevel: "silent" as const,
  });
  const url = `http://127.0.0.1:${listen.port}`;

  const dev = await (await createServer(config())).listen();
  onTestFinished(() => dev.close());
  const directory = await connectDirectory({ url, game: "karts", version: "1", webRtc: false });
  onTestFinished(directory.close);
  await directory.host({ name: "Cup" });
  await dev.close();

  const built = await preview(config());
  onTestFinished(() => built.close());
  const visitor = await connectDirectory({ url, game: "karts", version: "1", webRtc: false });
  onTestFinished(visitor.close);
  await expect.poll(() => visitor.list()).toMatchObject({ lobbies: [{ name: "Cup" }] });
});
