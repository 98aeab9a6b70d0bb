import type { DirectoryOptions, HostingOptions } from "solid-paddock/net";
import { buildSite } from "../../support/page-script.ts";

declare global {
  /** What page.ts exports, inside a page. */
  const lab: typeof import("./page.ts");
}

/** Playwright's page, or Puppeteer's. */
export interface Scriptable {
  evaluate<Result, Arg>(run: (arg: Arg) => Result, arg: Arg): Promise<Awaited<Result>>;
}

export const buildLab = () => buildSite(new URL("page.ts", import.meta.url), "lab");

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
