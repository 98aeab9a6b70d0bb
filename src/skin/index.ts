export { highContrastSkin, lightSkin } from "./built-in-skins.ts";
export { loadStkSkin, type LoadSkinOptions } from "./load-stk-skin.ts";
export {
  makeSkin,
  SKIN_PARTS,
  type NineSlice,
  type SkinOptions,
  type SkinPart,
  type SliceSides,
} from "./make-skin.ts";
export { defaultSkin, type Skin } from "./skin.ts";
