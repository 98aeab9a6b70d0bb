import { allValues, isKind, type MenuImage, type Menu } from "./menu.ts";

/** A spinner with an image for each value is followed this far from its minimum. */
const MAX_NUMBERED_IMAGES = 256;

export function numberedImages({
  pattern,
  min,
  max,
}: {
  pattern: MenuImage;
  min: number;
  max: number;
}): MenuImage[] {
  return Array.from({ length: Math.min(max - min + 1, MAX_NUMBERED_IMAGES) }, (_, index) => ({
    ...pattern,
    path: pattern.path.replaceAll("%i", String(min + index)),
  }));
}

/** Each image that a menu can show, once, with the first place that names it. */
export function menuImages(menu: Menu): MenuImage[] {
  const byPath = new Map<string, MenuImage>();
  for (const value of allValues([menu.root, ...menu.templates])) {
    const images = isKind(value, "numbered") ? numberedImages(value) : isKind(value, "image") ? [value] : [];
    for (const image of images) if (!byPath.has(image.path)) byPath.set(image.path, image);
  }
  return [...byPath.values()];
}
