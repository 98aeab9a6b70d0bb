import { basename, join } from "node:path";
import { FileError } from "../../src/formats/file-error.ts";
import { menuImages } from "../../src/formats/menu-images.ts";
import type { Menu } from "../../src/formats/menu.ts";
import { decodeXml } from "../../src/formats/xml.ts";
import { readXmlBytes } from "../menu-folder/local-file.ts";
import { openMenu, type MenuPaths } from "../menu-folder/open-menu.ts";

/** The lines around an error. */
export interface Excerpt {
  lines: { number: number; text: string }[];
  line: number;
}

/** What the page draws. */
export interface ViewerState {
  title: string;
  menu?: Menu;
  /** The image paths that the server has. */
  images: string[];
  warnings: string[];
  error?: { message: string; excerpt?: Excerpt };
  skinUrl?: string;
  languageUrl?: string;
}

const EXCERPT_REACH = 3;
const EXCERPT_WIDTH = 200;

/** The state, and the files whose change would alter it. */
export async function readViewerState(paths: MenuPaths): Promise<{ state: ViewerState; files: string[] }> {
  const title = basename(paths.file);
  const files = [paths.file, ...(paths.screenXml ? [paths.screenXml] : [])];
  try {
    const { menu, imageFiles, missing } = await openMenu(paths);
    const warnings = [...menu.warnings, ...missing].map((warning) => warning.message);
    return {
      state: { title, menu, images: [...imageFiles.keys()], warnings },
      files: [
        ...files,
        ...menuImages(menu).map(({ path }) => imageFiles.get(path) ?? join(paths.assets, path)),
      ],
    };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const shown = { message: error.message, excerpt: await readExcerpt(error) };
    return { state: { title, images: [], warnings: [], error: shown }, files };
  }
}

async function readExcerpt({ file, line }: FileError): Promise<Excerpt | undefined> {
  if (line === undefined) return undefined;
  const bytes = await readXmlBytes(file).catch(() => new Uint8Array());
  const lines = decodeLeniently(bytes, file)
    .split("\n")
    .map((text, index) => ({ number: index + 1, text: text.slice(0, EXCERPT_WIDTH) }))
    .filter(({ number }) => Math.abs(number - line) <= EXCERPT_REACH);
  return { lines, line };
}

/** The error may be the encoding itself, and its line is still worth showing. */
function decodeLeniently(bytes: Uint8Array, file: string): string {
  try {
    return decodeXml(bytes, file);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
