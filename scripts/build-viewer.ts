// Builds the page of `paddock view` into the given folder; the package ships it as dist/cli/view/public.
import solid from "@solidjs/vite-plugin";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { LICENCES } from "./licences.ts";

// A test runner's setting would bring in Solid's development build.
process.env.NODE_ENV = "production";

await build({
  configFile: false,
  root: fileURLToPath(new URL("../cli/view/page", import.meta.url)),
  logLevel: "warn",
  plugins: [solid()],
  build: {
    outDir: resolve(process.argv[2] ?? "dist/cli/view/public"),
    emptyOutDir: true,
    license: LICENCES,
    assetsDir: "page",
    // A menu file names no model, so the page never loads three.js.
    rolldownOptions: { external: [/^three(\/|$)/] },
  },
});
