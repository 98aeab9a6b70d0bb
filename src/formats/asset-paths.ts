/**
 * The way up from a menu's folder to the folder that its image paths start from: the one that holds "gui"
 * (SuperTuxKart) or "data/menu" (Speed Dreams), or else the menu's own.
 */
export function assetRootFrom(menuPath: string): string {
  const folders = menuPath.toLowerCase().split(/[\\/]/).slice(0, -1);
  const top = menuPath.toLowerCase().endsWith(".stkgui")
    ? folders.lastIndexOf("gui")
    : folders.findLastIndex((name, index) => name === "data" && folders[index + 1] === "menu");
  return top < 0 ? "./" : "../".repeat(folders.length - top);
}

/** A path as part of a URL, so that "#", "?" and "%" in a file's name stay part of the name. */
export const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

/** A folder's address, ready to have a path added. The empty one stays empty. */
export const withTrailingSlash = (folder: string): string => folder.replace(/[^/]$/, "$&/");
