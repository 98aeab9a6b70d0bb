import { readFile } from "node:fs/promises";
import { extname, resolve } from "node:path";
import type { Plugin } from "vite";
import { FileError } from "../../src/formats/file-error.ts";
import { menuImages } from "../../src/formats/menu-images.ts";
import { IMAGE_TYPES } from "../menu-folder/find-inside.ts";
import { missingImage } from "../menu-folder/missing-image.ts";
import { menuPaths, openMenu, type OpenedMenu } from "../menu-folder/open-menu.ts";

/** Where imported menu files find their images and defaults. */
export interface MenuFilesOptions {
  /** The folder that image paths start from. By default it is the one that holds "gui" or "data". */
  assets?: string;
  /** Speed Dreams' defaults. By default config/screen.xml in the asset folder. */
  screenXml?: string;
}

/** Other plugins may want other XML files, so a Speed Dreams menu is asked for with "?menu". */
function menuFileOf(id: string): string | undefined {
  const [file = "", query = ""] = id.split("?");
  const flags = new URLSearchParams(query);
  if (flags.has("raw") || flags.has("url")) return undefined;
  return /\.stkgui$/i.test(file) || (/\.xml$/i.test(file) && flags.has("menu")) ? file : undefined;
}

/** Makes `import Menu from "./menu.stkgui"` and `"./menu.xml?menu"` give a component, with its images bundled. */
export function menuFiles(options: MenuFilesOptions = {}): Plugin {
  let root = process.cwd();
  return {
    name: "paddock:menu-files",
    enforce: "pre",
    configResolved: (config) => void (root = config.root),
    async load(id) {
      const file = menuFileOf(id);
      if (file === undefined) return undefined;
      const paths = menuPaths(file, {
        assets: options.assets && resolve(root, options.assets),
        screenXml: options.screenXml && resolve(root, options.screenXml),
      });
      if (paths.screenXml) this.addWatchFile(paths.screenXml);
      try {
        const opened = await openMenu(paths);
        for (const warning of [...opened.menu.warnings, ...opened.missing]) this.warn(warning.message);
        return { code: await moduleCode(opened), map: { mappings: "" }, moduleType: "js" };
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        const { message, line = 1, column = 1 } = error;
        return this.error({ message, id: error.file, loc: { file: error.file, line, column: column - 1 } });
      }
    },
  };
}

async function moduleCode({ menu, imageFiles }: OpenedMenu): Promise<string> {
  const imports: string[] = [];
  const urls: string[] = [];
  for (const { path } of menuImages(menu)) {
    const file = imageFiles.get(path);
    let url = `image${imports.length}`;
    if (file === undefined) url = JSON.stringify(missingImage(path, menu));
    // A module's name cannot hold these characters.
    else if (/[?#%]/.test(file)) url = JSON.stringify(await dataUrl(file));
    else imports.push(`import ${url} from ${JSON.stringify(`${file}?url`)};`);
    urls.push(`[${JSON.stringify(path)}, ${url}]`);
  }
  return [
    'import { createComponent, merge } from "solid-js";',
    'import { MenuFile } from "solid-paddock";',
    ...imports,
    // The warnings have been shown, and they hold paths of the developer's machine.
    `export const menu = JSON.parse(${JSON.stringify(JSON.stringify({ ...menu, warnings: [] }))});`,
    `const urls = new Map([${urls.join(", ")}]);`,
    "const assets = (path) => urls.get(path) ?? path;",
    "export default (props) => createComponent(MenuFile, merge({ menu, assets }, props));",
  ].join("\n");
}

const dataUrl = async (file: string): Promise<string> =>
  `data:${IMAGE_TYPES.get(extname(file).toLowerCase())};base64,${await readFile(file, "base64")}`;
