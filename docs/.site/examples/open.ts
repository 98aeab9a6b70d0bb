import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright";
import { preview } from "vite";
import { launchChromium } from "../../../scripts/chromium.ts";
import { buildExamples } from "./build.ts";

export interface OpenExamples {
  page: Page;
  /** The folder of the build. */
  folder: string;
  /** Shows the example of a widget's page, and throws if it logs an error or lacks a file. */
  show(name: string, skin?: string): Promise<void>;
  close(): Promise<void>;
}

/** Whether the example and all its pictures are drawn. It runs in the page. */
const IS_DRAWN = `document.querySelector(".pd-layer [data-widget]") && !document.querySelector("[aria-busy]") &&
  [...document.images].every((image) => image.complete)`;

/** Builds the examples, and opens them in Chromium at the size of their pictures. */
export async function openExamples(): Promise<OpenExamples> {
  const folder = mkdtempSync(join(tmpdir(), "paddock-examples-"));
  await buildExamples(folder);
  const server = await preview({
    configFile: false,
    appType: "mpa",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 640, height: 360 }, reducedMotion: "reduce" });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on(
    "console",
    (entry) => entry.type() === "error" && errors.push(`${entry.text()} ${entry.location().url}`),
  );

  return {
    page,
    folder,
    async show(name, skin = "") {
      await page.goto(`${server.resolvedUrls!.local[0]}?widget=${name}&skin=${skin}`);
      await page.waitForFunction(IS_DRAWN).catch((error: Error) => errors.push(error.message));
      await page.evaluate(
        "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))",
      );
      if (errors.length > 0) throw new Error(`docs/widgets/${name}.md: ${errors.splice(0).join("; ")}`);
    },
    async close() {
      await browser.close();
      await server.close();
      rmSync(folder, { recursive: true });
    },
  };
}
