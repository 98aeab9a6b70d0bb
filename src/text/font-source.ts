import { fileName } from "../formats/fetch-file.ts";
import { cssUrl } from "./css-text.ts";

/** The options of `fontFile` and `bitmapFont`. */
export interface FontSourceOptions {
  /** The characters that it is used for, as in CSS's `unicode-range`: `"U+0600-06FF"`. */
  range?: string;
  /** Evens out a fallback that looks larger or smaller than the fonts before it. */
  scale?: number;
}

/** A font to download, from `fontFile` or `bitmapFont`. */
export interface FontSource extends FontSourceOptions {
  /** The name that errors give. */
  readonly file: string;
  /** A CSS `src`, which the browser fetches when it is needed, or a function that makes the font's bytes. */
  readonly data: string | (() => Promise<ArrayBuffer>);
}

/** A WOFF2, WOFF, TrueType or OpenType file, fetched when a character first needs it. */
export const fontFile = (url: string | URL, options?: FontSourceOptions): FontSource => ({
  ...options,
  file: fileName(url),
  data: cssUrl(url),
});
