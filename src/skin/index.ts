export { highContrastSkin, lightSkin } from "./built-in-skins.ts";
export { loadStkSkin, type LoadSkinOptions } from "./load-stk-skin.ts";
export { makeSkin, type NineSlice, type SkinOptions, type SkinPart } from "./make-skin.ts";
export { defaultSkin, type Skin } from "./skin.ts";
