import { defaultSkin, highContrastSkin, lightSkin, type Skin, type Translate } from "solid-paddock";
import type { Swatch } from "./art/option-pictures.ts";

const sunset: Skin = {
  name: "sunset",
  variables: {
    "--pd-background": "linear-gradient(#26103d, #571c4c 62%, #86322f)",
    "--pd-surface": "#2c1340",
    "--pd-dialog": "#381a4d",
    "--pd-control": "#582a68",
    "--pd-control-focus": "#76357f",
    "--pd-selected": "#682f75",
    "--pd-field": "#1d0b2c",
    "--pd-text-muted": "#f1d5ea",
    "--pd-radius": "0.8em",
  },
};

export const skins = {
  night: { name: (t) => t("Night"), skin: defaultSkin, swatch: ["#17223c", "#2a3b63", "#ffc233"] },
  day: { name: (t) => t("Day"), skin: lightSkin, swatch: ["#dde4f1", "#ffffff", "#1450c0"] },
  sunset: { name: (t) => t("Sunset"), skin: sunset, swatch: ["#571c4c", "#76357f", "#ffc233"] },
  contrast: {
    name: (t) => t("High contrast"),
    skin: highContrastSkin,
    swatch: ["#000000", "#000000", "#ffff00"],
  },
} satisfies Record<string, { name: (t: Translate) => string; skin: Skin; swatch: Swatch }>;

export type SkinId = keyof typeof skins;
export const skinIds = Object.keys(skins) as SkinId[];
