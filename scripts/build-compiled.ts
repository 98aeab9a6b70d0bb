import solid from "@solidjs/vite-plugin";
import { dirname, relative, resolve, sep } from "node:path";
import { build, type Plugin } from "vite";

/**
 * Compiles the JSX of `buildSource`, for bundlers that do not know the `solid` export condition.
 * Styles and net/ are shared with the source, so `instanceof LobbyError` holds across entry points.
 */
export async function buildCompiled(dist: string): Promise<void> {
  const shareWithSource: Plugin = {
    name: "share-with-source",
    enforce: "pre",
    resolveId(id, importer) {
      if (!importer) return undefined;
      if (!id.startsWith(".")) return { id, external: true };
      const target = relative(dist, resolve(dirname(importer), id)).replaceAll(sep, "/");
      if (!/^(net|bundled)\/|\.css$/.test(target)) return undefined;
      const depth = relative(dist, importer).split(sep).length;
      return { id: "../".repeat(depth) + target, external: true };
    },
  };
  await build({
    configFile: false,
    root: dist,
    logLevel: "error",
    plugins: [shareWithSource, solid()],
    build: {
      outDir: "compiled",
      minify: false,
      target: "esnext",
      lib: { entry: ["index.js", "src/testing/index.js"], formats: ["es"] },
      rolldownOptions: {
        makeAbsoluteExternalsRelative: false,
        // The comments would name the folder that it was built in.
        experimental: { attachDebugInfo: "none" },
        output: { preserveModules: true, preserveModulesRoot: dist, entryFileNames: "[name].js" },
      },
    },
  });
}
