import { chmod } from "node:fs/promises";
import { join } from "node:path";
import { chromium, type Browser } from "playwright";
import type { DirectoryOptions, HostingOptions } from "solid-paddock/net";
import { chromiumOptions } from "../../../scripts/chromium.ts";
import type { Namespace } from "../../../scripts/namespace.ts";
import { makeScratchFolder, type ScratchFolder } from "../../support/scratch-folder.ts";
import { pageScript } from "../page-script.ts";

declare global {
  /** What page.ts exports, inside a page. */
  const lab: typeof import("./page.ts");
}

/** Playwright's page, or Puppeteer's. */
export interface Scriptable {
  evaluate<Result, Arg>(run: (arg: Arg) => Result, arg: Arg): Promise<Awaited<Result>>;
}

/** A folder whose index.html runs `entry`, with its exports in the global `name`. */
export async function buildSite(
  entry = new URL("page.ts", import.meta.url),
  name = "lab",
): Promise<ScratchFolder> {
  const site = await makeScratchFolder();
  await site.write({
    "index.html": '<!doctype html><link rel="icon" href="data:,"><script src="page.js"></script>',
    "page.js": await pageScript(entry, name),
  });
  return site;
}

export async function launchChromiumIn(namespace: Namespace, scratch: ScratchFolder): Promise<Browser> {
  const options = chromiumOptions();
  const command = namespace.wrap(options.executablePath!).map((word) => `'${word}'`);
  await scratch.write({ [namespace.name]: `#!/bin/sh\nexec ${command.join(" ")} "$@"\n` });
  const executablePath = join(scratch.path, namespace.name);
  await chmod(executablePath, 0o755);
  return chromium.launch({ ...options, executablePath });
}

/** The things that a test has a player do. */
export function playerIn<Page>(page: Page, playerName: string) {
  const run = <Result, Arg = undefined>(task: (arg: Arg) => Result, arg?: Arg) =>
    (page as Scriptable).evaluate(task, arg as Arg);
  return {
    page,
    run,
    connect: (options: Partial<DirectoryOptions> = {}) =>
      run(async (all) => void (lab.player.directory = await lab.net.connectDirectory(all)), {
        game: "karts",
        version: "1",
        playerName,
        ...options,
      }),
    host: (options: Partial<HostingOptions> = {}) =>
      run((all) => lab.player.directory.host(all).then(lab.adopt), { name: "Cup", ...options }),
    join: (code: string) => run((text) => lab.player.directory.joinByCode(text).then(lab.adopt), code),
    say: (text: string) => run((line) => lab.player.session.emit("chat", line), text),
    list: () => run(async () => (await lab.player.directory.list()).lobbies),
    view: () => run(() => lab.view()),
  };
}
