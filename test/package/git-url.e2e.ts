import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, test } from "vitest";
import { lacks } from "../support/needs.ts";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { makeFreshClone } from "./fresh-clone.ts";
import { testInstalledApp } from "./installed-app.ts";
import { PATIENCE, run, serve } from "./terminal.ts";
import { press, startBrowser } from "./windows.ts";

let clone: ScratchFolder;

beforeAll(async () => {
  clone = await makeScratchFolder();
  await makeFreshClone(clone.path);
}, PATIENCE);
afterAll(() => clone?.remove());

describe("installed from a git URL", () => {
  const app = testInstalledApp(() => `git+${pathToFileURL(clone.path)}`);

  test(
    "npx paddock serves the production build",
    { timeout: PATIENCE, skip: lacks("chromium") },
    async () => {
      await run(app().path, "npx", "vite", "build");
      const url = await serve(app().path, "npx", "paddock", "lobby", "--static", "dist", "--port", "0");
      const page = await (await startBrowser())(url);
      await press(page, "Play");
      await page.getByText("Coins: 0").waitFor();
    },
  );
});
