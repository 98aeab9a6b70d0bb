import solid from "@solidjs/vite-plugin";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { sourceAliases } from "../../../scripts/source-aliases.ts";
import { widgetExamples } from "./widget-examples.ts";

/** Builds the widgets' live examples as static files, which work from any folder. `outDir` is absolute, and is emptied. */
export async function buildExamples(outDir: string): Promise<void> {
  await build({
    root: fileURLToPath(new URL(".", import.meta.url)),
    configFile: false,
    base: "./",
    logLevel: "warn",
    plugins: [widgetExamples(), solid()],
    resolve: { alias: sourceAliases },
    // The largest chunk is three.js, which only ModelView's example loads.
    build: { outDir, emptyOutDir: true, chunkSizeWarningLimit: 1000 },
  });
}
