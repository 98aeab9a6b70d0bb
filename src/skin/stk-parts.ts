import { hexColor } from "../formats/hex-color.ts";
import type { Rgba, StkSkinImage } from "../formats/stk-skin.ts";
import type { NineSlice, SkinPart } from "./make-skin.ts";

/** Widgets' usual heights on a screen of 1280 × 720, to which the game scales an image's borders. */
const [bar, control, tab, message, panel] = [28, 48, 54, 56, Infinity];

/** Which of the game's images each of our parts takes. */
export const stkParts: [part: SkinPart, key: string, height: number][] = [
  ["button", "button:neutral", control],
  ["button-focused", "button:focused", control],
  ["button-disabled", "button:deactivated", control],
  ["icon-button-selected", "selectionhalo:neutral", panel],
  ["icon-button-focused", "selectionhalo:neutral", panel],
  ["spinner", "spinner:neutral", control],
  ["spinner-focused", "spinner:focused", control],
  ["spinner-disabled", "spinner:deactivated", control],
  ["gauge-fill", "gaugefill:neutral", control],
  ["checkbox", "checkbox:neutral+unchecked", control],
  ["checkbox-checked", "checkbox:neutral+checked", control],
  ["checkbox-focused", "checkbox:focused+unchecked", control],
  ["checkbox-checked-focused", "checkbox:focused+checked", control],
  ["checkbox-disabled", "checkbox:deactivated+unchecked", control],
  ["checkbox-checked-disabled", "checkbox:deactivated+checked", control],
  ["tab", "tab:neutral", tab],
  ["tab-selected", "tab:down", tab],
  ["tab-focused", "tab:focused", tab],
  ["vertical-tab", "verticaltab:neutral", tab],
  ["vertical-tab-selected", "verticaltab:down", tab],
  ["vertical-tab-focused", "verticaltab:focused", tab],
  ["list", "list:neutral", panel],
  ["list-header", "list_header:neutral", control],
  ["list-row-selected", "listitem:focused", control],
  ["progress", "progress:neutral", bar],
  ["progress-fill", "progress:fill", bar],
  ["bubble", "textbubble:neutral", panel],
  ["bubble-focused", "textbubble:focused", panel],
  ["box", "section:neutral", panel],
  ["rounded-box", "rounded_section:neutral", panel],
  ["top-bar", "top-bar:neutral", panel],
  ["bottom-bar", "bottom-bar:neutral", panel],
  ["dialog", "window:neutral", panel],
  ["tooltip", "tooltip:neutral", control],
  ["message", "generic-message:neutral", message],
  ["message-friend", "friend-message:neutral", message],
  ["message-achievement", "achievement-message:neutral", message],
  ["message-error", "error-message:neutral", message],
];

export function toNineSlice(image: StkSkinImage, picture: HTMLImageElement, height: number): NineSlice {
  const [top, right, bottom, left] = image.borders;
  const [across, down] = [Math.max(0, image.outside.horizontal), Math.max(0, image.outside.vertical)];
  const scale = height / (picture.naturalHeight || height);
  return {
    image: picture.src,
    slice: image.borders,
    outset: [top * down, right * across, bottom * down, left * across],
    scale: Number.isFinite(scale) && (image.keepsShape || scale < 1) ? scale : 1,
  };
}

const variableOfColor = {
  "text:neutral": "--pd-text",
  "brighttext:neutral": "--pd-text-bright",
  "dialog_background:neutral": "--pd-scrim",
  "text_field:background": "--pd-field",
  "text_field:neutral": "--pd-border",
  "font:top": "--pd-stk-title",
};

export const toVariables = (colors: Map<string, Rgba>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(variableOfColor).flatMap(([key, variable]) => {
      const color = colors.get(key);
      return color ? [[variable, hexColor(...color)]] : [];
    }),
  );
