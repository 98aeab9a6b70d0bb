import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright";
import { afterAll, beforeAll, expect, test } from "vitest";
import { codeBlocks, readPage, type CodeBlock } from "../docs/markdown.ts";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { freePort } from "../support/services.ts";
import { save } from "./save.ts";
import { attempt, install, PATIENCE, run, serve } from "./terminal.ts";
import { press, seeHeading, startBrowser, startOnlineGame } from "./windows.ts";

const tutorial = readPage("docs/tutorial.md");
const blocks = codeBlocks(tutorial);
const firstMenuEnd = blocks.findIndex(({ file }) => file === "src/tug.tsx");

const filesOf = (some: CodeBlock[]): Record<string, string> =>
  Object.fromEntries(some.flatMap(({ file, code }) => (file ? [[file, code]] : [])));

const NODE_PROGRAM = `
  import { connectDirectory, Host } from "solid-paddock/net";
  import { startLobbyServer } from "solid-paddock/server";

  const server = await startLobbyServer({ port: 0 });
  const game = { url: server.url, game: "karts", version: "1" };
  const [here, there] = [await connectDirectory(game), await connectDirectory(game)];
  const host = await here.host({ name: "Friday cup" });
  const heard = new Promise((resolve) => host.on("chat", resolve));
  (await there.quickPlay()).emit("chat", "hello");
  console.log(typeof Host, await heard);
  await there.close();
  await here.close();
  await server.close();
`;

// Were the types missing or "any", the expected errors would not come.
const TYPED_PROGRAM = `
  /// <reference types="solid-paddock/menu-types" />
  import { Spinner } from "solid-paddock";
  import { Host } from "solid-paddock/net";
  import { startLobbyServer } from "solid-paddock/server";
  import { plugInGamepad } from "solid-paddock/testing";
  import { paddock } from "solid-paddock/vite";
  import Menu from "./menu.stkgui";

  // @ts-expect-error
  <Spinner max="nine" />;
  // @ts-expect-error
  <Menu bind={1} />;
  // @ts-expect-error
  new Host({ channels: "two", send() {} });
  // @ts-expect-error
  startLobbyServer({ port: "any" });
  // @ts-expect-error
  plugInGamepad().press("jump");
  // @ts-expect-error
  paddock({ lobby: 1 });
`;

async function playTugOfWar(host: Page, guest: Page): Promise<void> {
  await startOnlineGame(host, guest);
  for (let pull = 0; pull < 5; pull++) await press(guest, "Pull");
  for (const page of [host, guest]) await seeHeading(page, /wins!/);
  expect(await host.getByRole("progressbar").getAttribute("aria-valuenow")).toBe("5");
  await press(host, "Back to the room");
  await press(guest, "Ready");
}

/** Follows docs/tutorial.md in an empty folder, with Paddock from `source`. Gives that folder. */
export function testTutorialApp(source: () => string): () => ScratchFolder {
  let app: ScratchFolder;
  const inBrowser = { timeout: PATIENCE, skip: lacks("chromium") };

  beforeAll(async () => {
    app = await makeScratchFolder();
    await install(app.path, blocks.find(({ language }) => language === "sh")!.code, { PADDOCK: source() });
    await app.write(filesOf(blocks));
  }, PATIENCE);
  afterAll(() => app?.remove(), PATIENCE);

  test("it installs without its optional peers", () => {
    const peers = ["solid-js", "three", "node-datachannel", "@redis/client"];
    expect(peers.filter((name) => existsSync(join(app.path, "node_modules", name)))).toEqual(["solid-js"]);
  });

  test("the dev server draws the menu, and two windows play in a lobby", inBrowser, async () => {
    await app.write(filesOf(blocks.slice(0, firstMenuEnd)));
    const url = await serve(app.path, "npx", "vite", "--port", String(await freePort()));
    const open = await startBrowser();
    const first = await open(url);
    await first.locator("[data-focus]", { hasText: "How to play" }).waitFor();
    await first.keyboard.press("Enter");
    await seeHeading(first, "How to play");
    await first.keyboard.press("Escape");
    await seeHeading(first, "Tug of war");

    for (const { file, code } of blocks.slice(firstMenuEnd)) if (file) await save(join(app.path, file), code);
    await first.getByRole("button", { name: "Play online" }).waitFor();
    await playTugOfWar(first, await open(url));
  });

  test("npx paddock serves the production build, and two windows play in a lobby", inBrowser, async () => {
    await app.write(filesOf(blocks));
    await run(app.path, "npx", "vite", "build");
    const url = await serve(app.path, "npx", "paddock", "lobby", "--static", "dist", "--port", "0");
    const open = await startBrowser();
    await playTugOfWar(await open(url), await open(url));
  });

  test("the app and every entry point type-check, declarations included", { timeout: PATIENCE }, async () => {
    await app.write({ "typed.tsx": TYPED_PROGRAM });
    const { stdout, stderr } = await attempt(
      app.path,
      "npx",
      "tsc",
      "--skipLibCheck",
      "false",
      "--listFiles",
    );
    expect(stdout + stderr).toContain("solid-paddock/dist/index.d.ts");
    const errors = stdout.split("\n").filter((line) => line.includes("error TS"));
    expect(errors.filter((line) => !/^node_modules\/(?!solid-paddock)/.test(line))).toEqual([]);
  });

  test("plain Node runs a lobby server and plays through it", async () => {
    await app.write({ "play.js": NODE_PROGRAM });
    expect(await run(app.path, "node", "play.js")).toBe("function hello\n");
  });

  return () => app;
}
