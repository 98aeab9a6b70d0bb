import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { pageScript } from "../../test/support/page-script.ts";

const RELEASE = "1a4a1d2";
/** Inside the project, so that its imports find our dependencies. */
const FOLDER = `.cache/release-${RELEASE}`;

/** `net/` as it was released, from git's history, as a script that sets the global `released`. */
export function releasedScript(): Promise<string> {
  mkdirSync(FOLDER, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE, "net"], { maxBuffer: Infinity });
  execFileSync("tar", ["-x", "-C", FOLDER], { input: archive });
  return pageScript(pathToFileURL(`${FOLDER}/net/index.ts`), "released");
}
