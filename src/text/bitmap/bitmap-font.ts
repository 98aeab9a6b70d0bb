import { fetchFile, fileName } from "../../formats/fetch-file.ts";
import { FileError } from "../../formats/file-error.ts";
import { makeCanvas } from "../canvas.ts";
import type { FontSource, FontSourceOptions } from "../font-source.ts";
import { MAX_BMFONT_BYTES } from "./bmfont-forms.ts";
import { readBmfont, type BitmapCharacter, type Bmfont } from "./bmfont.ts";
import { trace, type Coverage } from "./trace.ts";
import { MAX_POINTS, writeTrueType } from "./truetype.ts";

const MAX_IMAGE_BYTES = 16 * 1024 * 1024;
const MAX_PIXELS = 4096 * 4096;
const ALPHA = 3;

const describe = ({ code }: BitmapCharacter): string => `the character with id ${code}`;

/** A character's pixels, and which of their channels holds its shape. */
interface Cutout {
  pixels: ImageData;
  channel: number;
}

async function cutOut(font: Bmfont, url: string | URL): Promise<Map<BitmapCharacter, Cutout>> {
  const cutouts = new Map<BitmapCharacter, Cutout>();
  for (const [number, name] of font.pages) {
    const page = await loadPage(name, url);
    const isOpaque = page
      .getImageData(0, 0, page.canvas.width, page.canvas.height)
      .data.every((value, index) => index % 4 !== ALPHA || value === 255);
    for (const character of font.characters) {
      const { x, y, width, height } = character;
      if (character.page !== number || width * height === 0) continue;
      if (x + width > page.canvas.width || y + height > page.canvas.height) {
        throw new FileError(fileName(url), `${describe(character)} lies outside ${name}`);
      }
      // A page with no transparency is white on black.
      const channel = character.channel ?? (isOpaque ? 1 : ALPHA);
      cutouts.set(character, { pixels: page.getImageData(x, y, width, height), channel });
    }
  }
  return cutouts;
}

async function loadPage(name: string, font: string | URL): Promise<OffscreenCanvasRenderingContext2D> {
  const base = new URL(font, globalThis.document?.baseURI ?? location.href);
  const path = name.replaceAll("\\", "/");
  if (!URL.canParse(path, base)) {
    throw new FileError(
      fileName(font),
      `${name} cannot be found beside it; serve the font and its pages as files`,
    );
  }
  const url = new URL(path, base);
  const bytes = await fetchFile(url, MAX_IMAGE_BYTES);
  const image = await createImageBitmap(new Blob([bytes])).catch(() => {
    throw new FileError(fileName(url), "the browser cannot read this image; save the font's pages as PNG");
  });
  if (image.width * image.height > MAX_PIXELS) {
    throw new FileError(fileName(url), `the image has more than the limit of ${MAX_PIXELS} pixels`);
  }
  const page = makeCanvas(image.width, image.height, { willReadFrequently: true });
  page.drawImage(image, 0, 0);
  image.close();
  return page;
}

/** Whether the characters have several colours, which then are kept. A font of one colour takes the text's. */
function isColored(cutouts: Cutout[]): boolean {
  let first: Uint8ClampedArray | undefined;
  return cutouts.some(({ pixels: { data }, channel }) => {
    for (let index = 0; channel === ALPHA && index < data.length; index += 4) {
      if (data[index + ALPHA]! < 128) continue;
      first ??= data.subarray(index, index + ALPHA);
      if (first.some((value, part) => Math.abs(value - data[index + part]!) > 16)) return true;
    }
    return false;
  });
}

const coverageOf = ({ pixels: { width, height, data }, channel }: Cutout): Coverage => ({
  width,
  height,
  values: new Uint8Array(width * height).map((_, index) => data[4 * index + channel]!),
});

async function toPng(pixels: ImageData): Promise<Uint8Array> {
  const picture = makeCanvas(pixels.width, pixels.height);
  picture.putImageData(pixels, 0, 0);
  return new Uint8Array(await (await picture.canvas.convertToBlob()).arrayBuffer());
}

async function convert(url: string | URL): Promise<ArrayBuffer> {
  const file = fileName(url);
  const font = readBmfont(await fetchFile(url, MAX_BMFONT_BYTES), file);
  if (font.characters.reduce((sum, { width, height }) => sum + width * height, 0) > MAX_PIXELS) {
    throw new FileError(file, `the characters have more than the limit of ${MAX_PIXELS} pixels`);
  }
  const cutouts = await cutOut(font, url);
  const colored = isColored([...cutouts.values()]);
  const traced = font.characters.map(async (character) => {
    const cutout = cutouts.get(character);
    if (!cutout) return { ...character, contours: [] };
    const contours = trace(coverageOf(cutout));
    if (contours.flat().length > MAX_POINTS)
      throw new FileError(file, `${describe(character)} has too much detail`);
    return { ...character, contours, png: colored ? await toPng(cutout.pixels) : undefined };
  });
  return writeTrueType(font, await Promise.all(traced));
}

/**
 * A BMFont file (text, XML or binary) with its page images, fetched when its face is first used.
 * It becomes a real font in memory, so menus, canvases and fallback chains treat it like any other.
 */
export const bitmapFont = (url: string | URL, options?: FontSourceOptions): FontSource => ({
  ...options,
  file: fileName(url),
  data: () => convert(url),
});
