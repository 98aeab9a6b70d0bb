import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { assetRootFrom } from "../../src/formats/asset-paths.ts";
import { fileWarning, quote, type FileWarning } from "../../src/formats/file-error.ts";
import { menuImages } from "../../src/formats/menu-images.ts";
import { allValues, isKind, type Menu } from "../../src/formats/menu.ts";
import { readMenu } from "../../src/formats/read-menu.ts";
import { findInside, IMAGE_TYPES } from "./find-inside.ts";
import { readXmlBytes } from "./local-file.ts";

export interface MenuPaths {
  file: string;
  /** The folder that image paths start from. */
  assets: string;
  /** Speed Dreams' defaults. */
  screenXml: string | undefined;
}

export interface OpenedMenu {
  menu: Menu;
  /** The file for each image path that was found. */
  imageFiles: Map<string, string>;
  /** A warning for each that was not. */
  missing: FileWarning[];
}

/** Fills in what was not given from the way that both games arrange their folders. */
export function menuPaths(file: string, given: { assets?: string; screenXml?: string }): MenuPaths {
  const assets = resolve(given.assets ?? join(dirname(file), assetRootFrom(resolve(file))));
  const shipped = join(assets, "config", "screen.xml");
  const usesScreenXml = !file.toLowerCase().endsWith(".stkgui") && existsSync(shipped);
  return { file, assets, screenXml: given.screenXml ?? (usesScreenXml ? shipped : undefined) };
}

/** Reads a menu from disk and looks for its images. Throws a `FileError`. */
export async function openMenu({ file, assets, screenXml }: MenuPaths): Promise<OpenedMenu> {
  const menu = readMenu(await readXmlBytes(file), {
    file,
    screenXml:
      screenXml === undefined ? undefined : { source: await readXmlBytes(screenXml), file: screenXml },
  });
  const find = (path: string) => findInside(assets, path, IMAGE_TYPES);

  for (const image of allValues([menu.root, ...menu.templates]).filter((value) => isKind(value, "image"))) {
    const found = (await find(image.path)) ?? (image.fallback ? await find(image.fallback) : undefined);
    image.path = found?.path ?? image.path;
  }

  const opened: OpenedMenu = { menu, imageFiles: new Map(), missing: [] };
  for (const image of menuImages(menu)) {
    const found = await find(image.path);
    if (found) opened.imageFiles.set(image.path, found.file);
    else opened.missing.push(fileWarning(file, `the image ${quote(image.path)} is not in ${assets}`, image));
  }
  return opened;
}
