import { unzipSync } from "fflate";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { command } from "../../cli/commands/zip.ts";
import { makeScratchFolder } from "../support/scratch-folder.ts";

async function zip(files, runs = 1) {
  const folder = await makeScratchFolder();
  onTestFinished(() => folder.remove());
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await folder.write(files);
  const out = join(folder.path, "game.zip");
  for (let run = 0; run < runs; run++) await command.run([folder.path, "--out", out]);
  return Object.keys(unzipSync(await readFile(out)));
}

test("the zip has index.html at its top, and never holds itself", async () => {
  const files = { "index.html": '<script src="./assets/a.js"></script>', "assets/a.js": "1" };
  expect(await zip(files, 2)).toEqual(["assets/a.js", "index.html"]);
});

test("a folder with no page, or with one that works only at a site's root, is refused", async () => {
  await expect(zip({ "a.js": "1" })).rejects.toThrow("index.html does not exist");
  await expect(zip({ "index.html": '<script type="module" src="/assets/a.js"></script>' })).rejects.toThrow(
    "loads /assets/a.js from the site's root",
  );
});
