import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { followPage } from "./follow-page.ts";
import { attempt, PATIENCE, run } from "./terminal.ts";

export const NODE_PROGRAM = `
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

const IMPORTS = `
  const entryPoints = ["solid-paddock", "solid-paddock/testing"];
  const [{ mountPaddock }, { plugInGamepad }] = await Promise.all(entryPoints.map((name) => import(name)));
  console.log(typeof mountPaddock, typeof plugInGamepad);
`;

/** Follows the manual's first path in an empty folder, with Paddock from `source`. Gives that folder. */
export function testInstalledApp(source: () => string): () => ScratchFolder {
  let app: ScratchFolder;

  beforeAll(async () => {
    app = await makeScratchFolder();
    await followPage("docs/add-menus.md", app.path, { PADDOCK: source() }, { startsServer: false });
  }, PATIENCE);
  afterAll(() => app?.remove(), PATIENCE);

  test("it installs without its optional peers", () => {
    const peers = ["solid-js", "three", "node-datachannel", "@redis/client"];
    expect(peers.filter((name) => existsSync(join(app.path, "node_modules", name)))).toEqual(["solid-js"]);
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
    await run(app.path, "rm", "typed.tsx");
    expect(stdout + stderr).toContain("solid-paddock/dist/index.d.ts");
    const errors = stdout.split("\n").filter((line) => line.includes("error TS"));
    expect(errors.filter((line) => !/^node_modules\/(?!solid-paddock)/.test(line))).toEqual([]);
  });

  test("plain Node runs a lobby server and plays through it", async () => {
    await app.write({ "play.js": NODE_PROGRAM });
    expect(await run(app.path, "node", "play.js")).toBe("function hello\n");
  });

  test("plain Node can import the menus", async () => {
    expect(await run(app.path, "node", "--input-type=module", "--eval", IMPORTS)).toBe("function function\n");
  });

  return () => app;
}
