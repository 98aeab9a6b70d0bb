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
