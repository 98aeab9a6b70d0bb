import solid from "@solidjs/vite-plugin";
import { build, type Plugin } from "vite";
import { LICENCES } from "./licences.ts";

/** Makes the script add its own styles, so that a page needs one tag. */
const stylesInScript: Plugin = {
  name: "styles-in-script",
  enforce: "post",
  generateBundle(_options, bundle) {
    const styles = bundle["paddock.css"];
    const script = bundle["paddock.js"];
    if (styles?.type !== "asset" || script?.type !== "chunk")
      throw new Error("The standalone build lacks a file");
    delete bundle["paddock.css"];
    const element = `Object.assign(document.createElement("style"),{textContent:${JSON.stringify(styles.source)}})`;
    // First in the head, so that the page's own styles win.
    script.code += `\ndocument.head.prepend(${element});\n`;
  },
};

/** Builds `solid-paddock/standalone`: paddock.js, and beside it what that loads on demand. */
export async function buildStandalone(outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: "error",
    base: "./",
    plugins: [solid(), stylesInScript],
    build: {
      outDir,
      license: LICENCES,
      cssCodeSplit: false,
      modulePreload: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: "standalone.ts",
        preserveEntrySignatures: "allow-extension",
        external: [/^three(\/|$)/],
        output: {
          entryFileNames: "paddock.js",
          chunkFileNames: "[name].js",
          assetFileNames: "paddock[extname]",
        },
      },
    },
  });
}
