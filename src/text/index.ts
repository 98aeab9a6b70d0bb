export {
  makeGlyphAtlas,
  type GlyphAtlas,
  type GlyphAtlasOptions,
  type GlyphQuad,
} from "./atlas/glyph-atlas.ts";
export type { AtlasPage } from "./atlas/pages.ts";
export type { TextStyle } from "./atlas/text-style.ts";
export { bitmapFont } from "./bitmap/bitmap-font.ts";
export { makeFaces, type Faces, type FacesOptions, type FontChain, type StandardFace } from "./faces.ts";
export { fontFile, type FontSource, type FontSourceOptions } from "./font-source.ts";
export type { Font, Ink } from "./font.ts";
export { screenFontSize } from "./screen-font-size.ts";
