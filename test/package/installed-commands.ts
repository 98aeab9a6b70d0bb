import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/needs.ts";
import type { ScratchFolder } from "../support/scratch-folder.ts";
import { attempt, PATIENCE, run, serve } from "./terminal.ts";
import { startBrowser } from "./windows.ts";

const MENU = '<stkgui><div layout="vertical-row"><button id="race" text="Race"/></div></stkgui>';
const PADDOCK = "node_modules/.bin/paddock";

export function testInstalledCommands(app: () => ScratchFolder): void {
  const slow = { timeout: PATIENCE };

  test("every command has --help, and names a wrong flag", slow, async () => {
    const overview = await run(app().path, "npx", "paddock", "--help");
    const names = [...overview.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name!);
    expect(names).toEqual(
      expect.arrayContaining(["new", "zip", "doctor", "lobby", "gateway", "view", "import"]),
    );
    for (const name of names) {
      expect(await run(app().path, PADDOCK, name, "--help")).toContain(`Usage: paddock ${name}`);
      expect(await attempt(app().path, PADDOCK, name, "--wrong")).toEqual({
        status: 2,
        stdout: "",
        stderr: `paddock ${name}: unknown option --wrong\nSee paddock ${name} --help\n`,
      });
    }
  });

  test("every command that listens names a busy port", slow, async () => {
    await app().write({ "menu.stkgui": MENU });
    const busy = createServer().listen(0, "127.0.0.1");
    await once(busy, "listening");
    onTestFinished(() => void busy.close());
    const port = String((busy.address() as AddressInfo).port);
    const lines = [
      [PADDOCK, "lobby"],
      [PADDOCK, "view", "menu.stkgui"],
      // The gateway needs an optional peer, which only the checkout has.
      ["node", join(process.cwd(), "bin/paddock.js"), "gateway", "--target", "127.0.0.1:9"],
    ];
    for (const line of lines) {
      expect(await attempt(app().path, ...line, "--port", port)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(`^paddock \\w+: port ${port} is already in use.*--port\n$`),
      });
    }
  });

  test("a command that lacks an optional peer says what to install", slow, async () => {
    const peers = {
      "node-datachannel": ["gateway", "--target", "127.0.0.1:9"],
      "@redis/client": ["lobby", "--redis", "redis://127.0.0.1:9"],
    };
    for (const [peer, line] of Object.entries(peers)) {
      expect(await attempt(app().path, PADDOCK, ...line, "--port", "0")).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(`^paddock \\w+: .*npm install ${peer}.*\n$`),
      });
    }
  });

  test(
    "paddock import prints a menu file, and paddock view draws it",
    { ...slow, skip: lacks("chromium") },
    async () => {
      await app().write({ "menu.stkgui": MENU });
      expect(await run(app().path, PADDOCK, "import", "menu.stkgui")).toMatch(/<Button id="race"/);
      const url = await serve(app().path, PADDOCK, "view", "menu.stkgui", "--port", "0");
      const page = await (await startBrowser())(url);
      await page.locator("html[data-ready]").waitFor({ state: "attached" });
      expect(await page.locator('[data-id="race"]').innerText()).toBe("Race");
    },
  );

  test("paddock new hands on the installed package, file for file", slow, async () => {
    await run(app().path, PADDOCK, "new", "game");
    const game = join(app().path, "game");
    const { dependencies } = JSON.parse(await readFile(join(game, "package.json"), "utf8"));
    await run(game, "tar", "-xzf", dependencies["solid-paddock"].replace("file:", ""));
    await run(game, "diff", "-r", "--exclude=package.json", "package", "../node_modules/solid-paddock");
    await run(game, "diff", "-r", "--exclude=lobbies.ts", "src", join(process.cwd(), "cli/new/starter/src"));
    expect(await run(game, "ls", "-A")).toMatch(/^\.gitignore\n\.storybook$/m);
    await run(app().path, "rm", "-r", "game");
  });
}
