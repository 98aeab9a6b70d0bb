import { allValues, isKind, type Image, type Menu } from "./menu.ts";

/** A spinner with an image for each value is followed this far from its minimum. */
const MAX_NUMBERED_IMAGES = 256;

export function numberedImages({ pattern, min, max }: { pattern: Image; min: number; max: number }): Image[] {
  return Array.from({ length: Math.min(max - min + 1, MAX_NUMBERED_IMAGES) }, (_, index) => ({
    ...pattern,
    path: pattern.path.replaceAll("%i", String(min + index)),
  }));
}

/** Each image that a menu can show, once, with the first place that names it. */
export function menuImages(menu: Menu): Image[] {
  const byPath = new Map<string, Image>();
  for (const value of allValues([menu.root, ...menu.templates])) {
    const images = isKind(value, "numbered") ? numberedImages(value) : isKind(value, "image") ? [value] : [];
    for (const image of images) if (!byPath.has(image.path)) byPath.set(image.path, image);
  }
  return [...byPath.values()];
}

/** A path as part of a URL, so that "#", "?" and "%" in a file's name stay part of the name. */
export const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

/** A crossed-out frame with the file's name, as a data URL. */
export function missingImage(path: string, menu: Menu): string {
  // Speed Dreams stretches images over their boxes; one with no size fills its box and stays sharp.
  const size = menu.root.widget === "SpeedDreamsScreen" ? "" : ' width="128" height="128"';
  const name = path.split("/").at(-1)!.replace(/[<>&]/g, "_");
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg"${size}>` +
    '<g stroke="#f5a" stroke-opacity=".45" stroke-width="2">' +
    '<rect width="100%" height="100%" fill="#312" fill-opacity=".5" stroke-width="4"/>' +
    '<line x2="100%" y2="100%"/><line x1="100%" y2="100%"/></g>' +
    `<text x="5" y="14" fill="#fbd" font-family="sans-serif" font-size="11">missing: ${name}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
