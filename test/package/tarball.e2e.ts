import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";
import { NODE_PROGRAM, testInstalledApp } from "./installed-app.ts";
import { testInstalledBundles } from "./installed-bundles.ts";
import { testInstalledCommands } from "./installed-commands.ts";
import { sharedBuild } from "./shared-build.ts";
import { install, PATIENCE, run, serve } from "./terminal.ts";
import { testThreePaths } from "./three-paths.ts";
import { startBrowser } from "./windows.ts";

const slow = { timeout: PATIENCE };
let clone: string;
let tarball: string;

beforeAll(async () => void ({ clone, tarball } = await sharedBuild()), PATIENCE);

test("the tarball holds the library, translations and manual, and not the demo or the tests", async () => {
  const files = (await run(".", "tar", "-tzf", tarball)).trim().split("\n");
  const tops = files.map((file) => file.split("/")[1]).filter((name) => name !== "README.md");
  expect([...new Set(tops)].sort()).toEqual(["LICENSE", "bin", "dist", "docs", "locales", "package.json"]);
  expect(files.filter((file) => /\/(demo|manual|\.site)\//.test(file))).toEqual([]);
  expect(await run(".", "tar", "-xzOf", tarball)).not.toContain(clone.split("/").at(-1));
});

test.for([
  ["dist/cli/view/public", ["solid-js", "@solidjs/web", "@rgrove/parse-xml", "pofile-ts"]],
  ["dist/standalone", ["solid-js", "@solidjs/html", "@msgpack/msgpack", "@noble/curves"]],
] as const)("the bundle in %s comes with the licence of each package in it", async ([folder, packages]) => {
  const notices = await run(".", "tar", "-xzOf", tarball, `package/${folder}/third-party-licences.md`);
  for (const name of packages) {
    expect(notices.split("\n## ").find((notice) => notice.startsWith(`${name} - `))).toMatch(/permission/i);
  }
});

test.for([
  ["no Solid", ""],
  ["Solid 1 and an old three.js", "solid-js@1 three@0.150"],
])("a project with %s installs it and plays through the net module", slow, async ([, others]) => {
  const project = await makeScratchFolder();
  onTestFinished(() => project.remove());
  await project.write({ "package.json": '{ "type": "module" }', "play.js": NODE_PROGRAM });
  await install(project.path, `npm install ${others}\nnpm install "$PADDOCK"\nnpm ls`, { PADDOCK: tarball });
  expect(await run(project.path, "ls", "-A", "node_modules")).not.toContain("@solidjs");
  expect(await run(project.path, "node", "play.js")).toBe("function hello\n");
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
  const page = await (await startBrowser())(await serve(clone, ...command));
  await page.locator('[data-id="online"]').click();
  await page.locator('[data-id="quick-play"]').click();
  await page.locator('[data-id="lobby-room"]').waitFor();
});

describe("installed from the tarball", () => {
  const app = testInstalledApp(() => tarball);
  testThreePaths(app);
  testInstalledCommands(app);
  testInstalledBundles(app);
});
