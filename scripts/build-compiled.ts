import solid from "@solidjs/vite-plugin";
import { dirname, relative, resolve, sep } from "node:path";
import { build, type Plugin } from "vite";

const NO_STYLES = "\0no-styles";

/**
 * Compiles the JSX of `buildSource`, for bundlers that do not know the `solid` export condition, or for Node,
 * which can import no styles and has only the server half of Solid.
 * Styles and net/ are shared with the source, so `instanceof LobbyError` holds across entry points.
 */
export async function buildCompiled(dist: string, target: "browser" | "node"): Promise<void> {
  const isForNode = target === "node";
  const shareWithSource: Plugin = {
    name: "share-with-source",
    enforce: "pre",
    load: (id) => (id === NO_STYLES ? "" : undefined),
    resolveId(id, importer) {
      if (!importer) return undefined;
      if (!id.startsWith(".")) return { id, external: true };
      if (isForNode && id.endsWith(".css")) return { id: NO_STYLES, moduleSideEffects: false };
      const path = relative(dist, resolve(dirname(importer), id)).replaceAll(sep, "/");
      if (!/^(net|bundled)\/|\.css$/.test(path)) return undefined;
      const depth = relative(dist, importer).split(sep).length;
      return { id: "../".repeat(depth) + path, external: true };
    },
  };
  await build({
    configFile: false,
    root: dist,
    logLevel: "error",
    plugins: [shareWithSource, solid({ ssr: isForNode })],
    build: {
      outDir: isForNode ? "node" : "compiled",
      ssr: isForNode,
      minify: false,
      target: "esnext",
      lib: { entry: ["index.js", "components/testing/index.js"], formats: ["es"] },
      rolldownOptions: {
        makeAbsoluteExternalsRelative: false,
        // The comments would name the folder that it was built in.
        experimental: { attachDebugInfo: "none" },
        output: { preserveModules: true, preserveModulesRoot: dist, entryFileNames: "[name].js" },
      },
    },
  });
}
