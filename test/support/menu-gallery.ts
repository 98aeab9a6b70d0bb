import solid from "@solidjs/vite-plugin";
import { join, relative } from "node:path";
import type { Page } from "playwright";
import { build } from "vite";
import { menuPaths, openMenu } from "../../cli/menu-folder/open-menu.ts";
import { startViewer } from "../../cli/view/viewer-server.ts";
import { launchChromium } from "../../scripts/chromium.ts";
import { sourceAliases } from "../../scripts/source-aliases.ts";
import { importedModule } from "./corpus-menus.ts";
import { makeScratchFolder } from "./scratch-folder.ts";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawn {
  html: string;
  /** Every widget, in the document's order. */
  widgets: { id: string | undefined; box: Box }[];
}

/** One page that can draw each of many menu files, from its data or from its imported TSX. */
export interface Gallery {
  page: Page;
  /** What the page has thrown, or logged as an error other than a missing image. */
  errors: string[];
  draw(file: string, options?: { from?: "file" | "tsx"; fontHeight?: number }): Promise<Drawn>;
  close(): Promise<void>;
}

const MAIN = `
import { render } from "@solidjs/web";
import { flush } from "solid-js";
import { MenuFile, Paddock } from "solid-paddock";
import entries from "./entries.json";
const imported = import.meta.glob("./menu-*.tsx", { eager: true, import: "default" });
let dispose;
window.draw = async ({ index, from, fontHeight }) => {
  dispose?.();
  const start = from === "tsx" ? imported["./menu-" + index + ".tsx"] : () => <MenuFile {...entries[index]} />;
  dispose = render(() => <Paddock start={start} fontHeight={fontHeight} transition="none" />, document.body);
  flush();
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
  const widgets = [...document.querySelectorAll("[data-widget]")].map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { id: element.dataset.id, box: { x, y, width, height } };
  });
  return { html: document.querySelector(".pd-screen").outerHTML, widgets };
};`;

export async function openGallery(folder: string, files: string[]): Promise<Gallery> {
  // Inside the checkout, so that the page's imports resolve.
  const project = await makeScratchFolder(".cache");
  const root = project.path;
  const entries = [];
  for (const [index, file] of files.entries()) {
    const paths = menuPaths(file, {});
    const assets = `/${join("assets", relative(folder, paths.assets))}/`;
    entries.push({ menu: (await openMenu(paths)).menu, assets });
    await project.write({ [`menu-${index}.tsx`]: await importedModule(file, assets) });
  }
  await project.write({
    "entries.json": JSON.stringify(entries),
    "main.jsx": MAIN,
    "index.html": '<!doctype html><script type="module" src="./main.jsx"></script>',
  });
  await build({
    root,
    configFile: false,
    logLevel: "error",
    plugins: [solid()],
    resolve: { alias: sourceAliases },
    build: { assetsDir: "page", minify: false, rolldownOptions: { external: [/^three(\/|$)/] } },
  });

  const paths = { file: files[0]!, assets: folder, screenXml: undefined };
  const server = await startViewer({
    port: 0,
    host: "127.0.0.1",
    paths,
    page: join(root, "dist"),
    report() {},
  });
  const browser = await launchChromium();
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (entry) => {
    if (["error", "warning"].includes(entry.type()) && !entry.text().includes("404"))
      errors.push(entry.text());
  });
  await page.goto(server.url);

  return {
    page,
    errors,
    draw: (file, options) =>
      page.evaluate((request) => (window as unknown as { draw(request: unknown): Drawn }).draw(request), {
        index: files.indexOf(file),
        ...options,
      }),
    async close() {
      await browser.close();
      server.close();
      await project.remove();
    },
  };
}
