import solid from "@solidjs/vite-plugin";
import { defineConfig } from "vite";
import { paddock } from "./cli/vite/index.ts";
import { LICENCES } from "./scripts/licences.ts";
import { sourceAliases } from "./scripts/source-aliases.ts";

// The demo game. Relative URLs let the build be served from any folder.
export default defineConfig({
  base: "./",
  plugins: [paddock(), solid()],
  resolve: { alias: sourceAliases },
  optimizeDeps: { entries: ["index.html"] },
  // The largest chunk is three.js, which only the screens with a model load.
  build: { outDir: "dist/demo", license: LICENCES, chunkSizeWarningLimit: 1000 },
});
