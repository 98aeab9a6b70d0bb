import solid from "@solidjs/vite-plugin";
import { cp, mkdir, readFile, symlink } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Browser } from "playwright";
import { build, createServer, preview, type InlineConfig } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { kartModel } from "../../../stories/widgets/kart-model.ts";
import { makeScratchFolder, type ScratchFolder } from "../../support/scratch-folder.ts";

const main = `
import { render } from "@solidjs/web";
import { createSignal, Show } from "solid-js";
import { Button, List, ModelView, Paddock, Screen } from "solid-paddock";

function Garage() {
  const [isShown, setShown] = createSignal(false);
  return (
    <Screen>
      <List items={["Comet", "Pepper"]} />
      <Button onPress={() => setShown(true)}>Show</Button>
      <Show when={isShown()}>
        <ModelView src="${kartModel("#ff0000")}" speed={0} onError={() => {}} />
      </Show>
    </Screen>
  );
}
render(() => <Paddock start={Garage} />, document.body);
`;

let app: ScratchFolder;
let browser: Browser;

async function install(name: string): Promise<void> {
  const link = join(app.path, "node_modules", name);
  await mkdir(dirname(link), { recursive: true });
  await symlink(resolve("node_modules", name), link);
}

/** An app with the package's source and manifest in its node_modules, and everything it needs but three.js. */
beforeAll(async () => {
  app = await makeScratchFolder();
  await app.write({
    "package.json": JSON.stringify({ type: "module", dependencies: { "solid-paddock": "*" } }),
    "index.html": '<link rel="icon" href="data:,"><script type="module" src="/main.jsx"></script>',
    "main.jsx": main,
  });
  const paddock = join(app.path, "node_modules/solid-paddock");
  for (const path of ["index.ts", "components", "src", "net"])
    await cp(path, join(paddock, path), { recursive: true });
  const manifest = JSON.parse(await readFile("package.json", "utf8"));
  const exports = { ".": { solid: "./index.ts", default: "./index.ts" } };
  await app.write({ "node_modules/solid-paddock/package.json": JSON.stringify({ ...manifest, exports }) });
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  for (const name of names) if (name !== "three") await install(name);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  await app?.remove();
});

async function serve(mode: "development" | "production") {
  const place = { host: "127.0.0.1", port: 0 };
  const config: InlineConfig = { root: app.path, configFile: false, logLevel: "error", plugins: [solid()] };
  if (mode === "development") {
    // The source imports it as CommonJS; the published package has it built in.
    config.optimizeDeps = { include: ["@rgrove/parse-xml"] };
    return (
      await createServer({ ...config, mode, server: { ...place, fs: { allow: [app.path, resolve(".")] } } })
    ).listen();
  }
  await build({ ...config, mode });
  return preview({ ...config, preview: place });
}

/** Opens the app, then its model; gives the view's state and text, and the code that each step fetched. */
async function visit(mode: "development" | "production") {
  const server = await serve(mode);
  const page = await browser.newPage({ viewport: { width: 640, height: 600 } });
  const errors: Error[] = [];
  const scripts: Promise<string>[] = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => errors.push(error));
  page.on("response", (response) => void scripts.push(response.text().catch(() => "")));
  try {
    await page.goto(server.resolvedUrls!.local[0]!);
    expect(errors).toEqual([]);
    await page.getByRole("option", { name: "Pepper" }).click();
    const before = (await Promise.all(scripts.splice(0))).join();
    await page.getByRole("button", { name: "Show" }).click();
    const view = page.locator("[data-state=ready], [data-state=failed]");
    const [state, text] = [await view.getAttribute("data-state"), await view.textContent()];
    expect(errors).toEqual([]);
    return { state, text, before, after: (await Promise.all(scripts)).join() };
  } finally {
    await page.close();
    await server.close();
  }
}

test.each(["development", "production"] as const)(
  "without three.js an app runs in %s, and a ModelView says what to install",
  async (mode) => expect((await visit(mode)).text).toContain('run "npm install three"'),
);

test("with three.js, it is fetched only when a model is shown", async () => {
  await install("three");
  const { state, before, after } = await visit("production");
  expect(state).toBe("ready");
  expect([before, after].map((code) => code.includes("THREE."))).toEqual([false, true]);
});
