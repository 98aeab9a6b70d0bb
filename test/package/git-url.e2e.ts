import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe } from "vitest";
import { makeScratchFolder, type ScratchFolder } from "../support/scratch-folder.ts";
import { makeFreshClone } from "./fresh-clone.ts";
import { PATIENCE } from "./terminal.ts";
import { testTutorialApp } from "./tutorial-app.ts";

let clone: ScratchFolder;

beforeAll(async () => {
  clone = await makeScratchFolder();
  await makeFreshClone(clone.path);
}, PATIENCE);
afterAll(() => clone?.remove());

describe("installed from a git URL", () => {
  testTutorialApp(() => `git+${pathToFileURL(clone.path)}`);
});
