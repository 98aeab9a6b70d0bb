import { symlink } from "node:fs/promises";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { makeFreshClone } from "./fresh-clone.ts";
import { testInstalledBundles } from "./installed-bundles.ts";
import { testInstalledCommands } from "./installed-commands.ts";
import { PATIENCE, run, serve } from "./terminal.ts";
import { testTutorialApp } from "./tutorial-app.ts";
import { startBrowser } from "./windows.ts";

const slow = { timeout: PATIENCE };
let clone: ScratchFolder;
let tarball: string;

beforeAll(async () => {
  clone = await makeScratchFolder();
  await makeFreshClone(clone.path);
  // The test of the git URL builds with dependencies of its own; this one saves that time.
  await symlink(resolve("node_modules"), join(clone.path, "node_modules"));
  await run(clone.path, "npm", "run", "build");
  const printed = await run(clone.path, "npm", "pack", "--ignore-scripts");
  tarball = join(clone.path, printed.trim().split("\n").at(-1)!);
}, PATIENCE);
afterAll(() => clone?.remove());

test("the tarball holds the library, translations and manual, and not the demo or the tests", async () => {
  const files = (await run(".", "tar", "-tzf", tarball)).trim().split("\n");
  const tops = files.map((file) => file.split("/")[1]).filter((name) => name !== "README.md");
  expect([...new Set(tops)].sort()).toEqual(["LICENSE", "bin", "dist", "docs", "locales", "package.json"]);
  expect(files.filter((file) => file.includes("/demo/"))).toEqual([]);
  expect(await run(".", "tar", "-xzOf", tarball)).not.toContain(clone.path.split("/").at(-1));
});

test("publint finds nothing to warn of", slow, async () => {
  expect(await run(".", "npx", "publint", "--strict", tarball)).toContain("All good");
});

test("Are the Types Wrong finds no problem", slow, async () => {
  const report = await run(".", "npx", "attw", tarball, "--profile=esm-only", "--no-definitely-typed");
  expect(report).toContain("solid-paddock/server");
});

test("paddock lobby serves the built demo", { ...slow, skip: lacks("chromium") }, async () => {
  const command = ["node", "bin/paddock.js", "lobby", "--static", "dist/demo", "--port", "0"];
  const page = await (await startBrowser())(await serve(clone.path, ...command));
  await page.locator('[data-id="online"]').click();
  await page.locator('[data-id="quick-play"]').click();
  await page.locator('[data-id="lobby-room"]').waitFor();
});

describe("installed from the tarball", () => {
  const app = testTutorialApp(() => tarball);
  testInstalledCommands(app);
  testInstalledBundles(app);
});
