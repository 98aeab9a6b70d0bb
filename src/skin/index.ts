export { defaultSkin, type Skin } from "./skin.ts";
