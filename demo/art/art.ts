import type { Item } from "../race/types.ts";
import { kartIds, type KartId } from "../race/karts.ts";
import { trackIds, type TrackId } from "../race/tracks.ts";
import box from "./icons/box.svg";
import oil from "./icons/oil.svg";
import rocket from "./icons/rocket.svg";
import shield from "./icons/shield.svg";
import turbo from "./icons/turbo.svg";
import { drawKartSprite } from "./kart-sprite.ts";
import { makeKartIcon, makeKartModel, makeTrackPicture } from "./pictures.ts";

const itemIcons = { box, oil, rocket, shield, turbo };

/** Everything that the loading screen prepares. Strings are URLs. */
export interface Art {
  karts: Record<KartId, { model: string; icon: string; sprite: CanvasImageSource }>;
  tracks: Record<TrackId, string>;
  items: Record<Item | "box", CanvasImageSource>;
}

// A canvas draws a bitmap much faster than it draws an SVG.
async function loadBitmap(src: string): Promise<ImageBitmap> {
  const image = Object.assign(new Image(), { src });
  await image.decode();
  return createImageBitmap(image);
}

export async function loadArt(onProgress: (share: number) => void): Promise<Art> {
  const itemIds = Object.keys(itemIcons) as (keyof typeof itemIcons)[];
  let done = 0;

  async function each<Id extends string, T>(ids: Id[], make: (id: Id) => Promise<T>): Promise<Record<Id, T>> {
    const made = {} as Record<Id, T>;
    for (const id of ids) {
      made[id] = await make(id);
      onProgress(++done / (itemIds.length + kartIds.length + trackIds.length));
    }
    return made;
  }

  return {
    items: await each(itemIds, (item) => loadBitmap(itemIcons[item])),
    karts: await each(kartIds, async (kart) => ({
      model: makeKartModel(kart),
      icon: await makeKartIcon(kart),
      sprite: drawKartSprite(kart).transferToImageBitmap(),
    })),
    tracks: await each(trackIds, makeTrackPicture),
  };
}
