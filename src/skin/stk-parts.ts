import { hexColor } from "../formats/hex-color.ts";
import type { Rgba, StkSkinImage } from "../formats/stk-skin.ts";
import type { NineSlice, SkinPart } from "./make-skin.ts";

/** Widgets' usual heights on a screen of 1280 × 720, to which the game scales an image's borders. */
const [BAR, CONTROL, TAB, TOAST, PANEL] = [28, 48, 54, 56, Infinity];

/** Which of the game's images each of our parts takes. */
export const STK_PARTS: [part: SkinPart, key: string, height: number][] = [
  ["button", "button:neutral", CONTROL],
  ["button-focused", "button:focused", CONTROL],
  ["button-disabled", "button:deactivated", CONTROL],
  ["icon-button-selected", "selectionhalo:neutral", PANEL],
  ["icon-button-focused", "selectionhalo:neutral", PANEL],
  ["spinner", "spinner:neutral", CONTROL],
  ["spinner-focused", "spinner:focused", CONTROL],
  ["spinner-disabled", "spinner:deactivated", CONTROL],
  ["gauge-fill", "gaugefill:neutral", CONTROL],
  ["checkbox", "checkbox:neutral+unchecked", CONTROL],
  ["checkbox-checked", "checkbox:neutral+checked", CONTROL],
  ["checkbox-focused", "checkbox:focused+unchecked", CONTROL],
  ["checkbox-checked-focused", "checkbox:focused+checked", CONTROL],
  ["checkbox-disabled", "checkbox:deactivated+unchecked", CONTROL],
  ["checkbox-checked-disabled", "checkbox:deactivated+checked", CONTROL],
  ["tab", "tab:neutral", TAB],
  ["tab-selected", "tab:down", TAB],
  ["tab-focused", "tab:focused", TAB],
  ["vertical-tab", "verticaltab:neutral", TAB],
  ["vertical-tab-selected", "verticaltab:down", TAB],
  ["vertical-tab-focused", "verticaltab:focused", TAB],
  ["list", "list:neutral", PANEL],
  ["list-header", "list_header:neutral", CONTROL],
  ["list-row-selected", "listitem:focused", CONTROL],
  ["progress", "progress:neutral", BAR],
  ["progress-fill", "progress:fill", BAR],
  ["bubble", "textbubble:neutral", PANEL],
  ["bubble-focused", "textbubble:focused", PANEL],
  ["box", "section:neutral", PANEL],
  ["rounded-box", "rounded_section:neutral", PANEL],
  ["top-bar", "top-bar:neutral", PANEL],
  ["bottom-bar", "bottom-bar:neutral", PANEL],
  ["dialog", "window:neutral", PANEL],
  ["tooltip", "tooltip:neutral", CONTROL],
  ["message", "generic-message:neutral", TOAST],
  ["message-friend", "friend-message:neutral", TOAST],
  ["message-achievement", "achievement-message:neutral", TOAST],
  ["message-error", "error-message:neutral", TOAST],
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

const VARIABLE_OF_COLOR = {
  "text:neutral": "--pd-text",
  "brighttext:neutral": "--pd-text-bright",
  "dialog_background:neutral": "--pd-scrim",
  "text_field:background": "--pd-field",
  "text_field:neutral": "--pd-border",
  "font:top": "--pd-stk-title",
};

export const toVariables = (colors: Map<string, Rgba>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(VARIABLE_OF_COLOR).flatMap(([key, variable]) => {
      const color = colors.get(key);
      return color ? [[variable, hexColor(...color)]] : [];
    }),
  );
