import { join } from "node:path";
import { expect, test } from "vitest";
import { weigh } from "../../bench/size/weigh.ts";
import { lacks } from "../support/needs.ts";
import type { ScratchFolder } from "../support/scratch-folder.ts";
import { PATIENCE, run, serve } from "./terminal.ts";
import { startBrowser } from "./windows.ts";

const WITHOUT_JSX = `
  import { render } from "@solidjs/web";
  import { createComponent } from "solid-js";
  import { Button, Paddock, Screen } from "solid-paddock";
  import { plugInGamepad } from "solid-paddock/testing";

  const button = () => createComponent(Button, { children: "Race", onPress: () => (document.title = "Pressed") });
  const start = () => createComponent(Screen, { get children() { return button(); } });
  render(() => createComponent(Paddock, { start }), document.body);
  plugInGamepad().press("select");
`;

export function testInstalledBundles(app: () => ScratchFolder): void {
  const slow = { timeout: PATIENCE };

  /** The folders of ours, and the other packages, that a page with these imports gets code or styles from. */
  async function partsOf(names: string, entryPoint = "solid-paddock"): Promise<string[]> {
    await app().write({ "page.js": `import { ${names} } from "${entryPoint}"; console.log(${names});` });
    const { modules } = await weigh(app().path, join(app().path, "page.js"));
    const parts = [...modules.keys()].flatMap(
      (id) =>
        /^solid-paddock\/dist\/((?:components\/widgets|[^/]+)\/[^/]+)/.exec(id)?.[1] ??
        /^(@[^/]+\/)?[^/]+/.exec(id)?.[0] ??
        [],
    );
    return [...new Set(parts)].sort();
  }

  test("a page pays only for what it imports", slow, async () => {
    expect(await partsOf("Host", "solid-paddock/net")).toEqual(["net/enet"]);
    expect(await partsOf("loadGrammar")).not.toContainEqual(expect.stringMatching(/^components|^net|solid/));

    const menu = await partsOf("Paddock, Screen, Button");
    const extras = {
      Spinner: ["components/widgets/spinner"],
      List: ["components/widgets/list"],
      ModelView: ["components/widgets/model-view"],
      MenuFile: ["components/menu-files", "bundled/parse-xml.js"],
      loadLanguage: ["pofile-ts"],
      "createOnline, OnlineMenu": [
        "components/online",
        "net/session",
        "net/enet",
        "bundled/webrtc-adapter.js",
      ],
    };
    const all = await partsOf(`Paddock, Screen, Button, ${Object.keys(extras)}`);
    for (const part of Object.values(extras).flat()) {
      expect(all).toContain(part);
      expect(menu).not.toContain(part);
    }
  });

  test(
    "a bundler without Solid's compiler gets compiled widgets with their styles",
    { ...slow, skip: lacks("chromium") },
    async () => {
      const head = '<!doctype html><link rel="icon" href="data:,"><body>';
      await app().write({
        "plain/index.html": `${head}<script type="module" src="main.js"></script>`,
        "plain/main.js": WITHOUT_JSX,
      });
      await run(app().path, "npx", "vite", "build", "plain");
      const url = await serve(app().path, "npx", "paddock", "lobby", "--static", "plain/dist", "--port", "0");
      const page = await (await startBrowser())(url);
      await page.waitForFunction(() => document.title === "Pressed");
      expect(await page.locator(".paddock").boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
    },
  );
}
