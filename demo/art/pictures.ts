import { makeCourse } from "../race/course.ts";
import type { KartId } from "../race/karts.ts";
import { tracks, type TrackId } from "../race/tracks.ts";
import { toGlb } from "./glb.ts";
import { kartShape } from "./kart-shapes.ts";
import { drawKartSprite } from "./kart-sprite.ts";
import { makeTrackPainter } from "./track-painter.ts";

const urlOf = async (canvas: OffscreenCanvas): Promise<string> =>
  URL.createObjectURL(await canvas.convertToBlob());

export const makeKartModel = (kart: KartId): string => URL.createObjectURL(toGlb(kartShape(kart)));

export const makeKartIcon = (kart: KartId): Promise<string> => urlOf(drawKartSprite(kart, -Math.PI / 5));

export function makeTrackPicture(track: TrackId): Promise<string> {
  const course = makeCourse(tracks[track]);
  const { bounds } = course;
  const canvas = new OffscreenCanvas(600, 400);
  const pen = canvas.getContext("2d")!;
  const scale = Math.min(canvas.width / (bounds.width + 600), canvas.height / (bounds.height + 600));
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.scale(scale, scale);
  pen.translate(-bounds.x, -bounds.y);
  makeTrackPainter(course)(pen, bounds, canvas.width / scale);
  return urlOf(canvas);
}
