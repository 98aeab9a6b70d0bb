import type { JSX } from "@solidjs/web";
import type { SpeedDreamsFont } from "../../../src/formats/speed-dreams/settings.ts";
import { absoluteCssUrl } from "../../../src/text/css-text.ts";

/** A control's place and look. Lengths are units of a 640×480 screen, from its bottom left. */
export interface SpeedDreamsControl {
  x?: number;
  y?: number;
  /** The point of the control that `x` and `y` give: its left and bottom by default. */
  originX?: "left" | "center" | "right";
  originY?: "bottom" | "center" | "top";
  width?: number;
  height?: number;
  font?: SpeedDreamsFont;
  textAlign?: "left" | "center" | "right";
  color?: string;
  focusedColor?: string;
  pushedColor?: string;
  disabledColor?: string;
  selectedColor?: string;
  background?: string;
  focusedBackground?: string;
  disabledBackground?: string;
  /** Frames a button. */
  showBox?: boolean;
  /** The URL of a button's picture, or of a progress bar's fill. */
  image?: string;
  focusedImage?: string;
  pushedImage?: string;
  disabledImage?: string;
  backgroundImage?: string;
  /** The place of a button's picture, from the button's corner. */
  imageX?: number;
  imageY?: number;
  /** The size of a button's picture, a spinner's arrows or a checkbox's box. */
  imageWidth?: number;
  imageHeight?: number;
  /** Cuts an icon to its box instead of deforming it. */
  clip?: boolean;
  /** Images that `shownImage` can put in an icon's place, counted from 1. */
  otherImages?: readonly string[];
  shownImage?: number;
  scrollbar?: "none" | "left" | "right";
}

/** What the game gives to each copy of a template control. */
export interface SpeedDreamsTemplateProps {
  control?: SpeedDreamsControl;
  children?: JSX.Element;
  onPress?: (player: number) => void;
}

const ORIGIN_SHIFTS = { left: 0, bottom: 0, center: 50, right: 100, top: 100 };

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/**
 * The `style` of a widget in a `<SpeedDreamsScreen>`.
 * @example <Button style={speedDreamsStyle({ x: 260, y: 290, width: 320, font: "big" })}>Race</Button>
 */
export function speedDreamsStyle(control: SpeedDreamsControl): JSX.CSSProperties {
  const { originX, originY, font, showBox, clip, otherImages, shownImage = 0, scrollbar, ...plain } = control;
  const { width, height } = plain;
  const variables = {
    ...plain,
    // With their unit, so that a size that is left out can fall back to "auto".
    width: width === undefined ? undefined : `calc(${width} * var(--sd-unit-x))`,
    height: height === undefined ? undefined : `calc(${height} * var(--sd-unit-y))`,
    shift:
      (originX ?? originY) && `${-ORIGIN_SHIFTS[originX ?? "left"]}% ${ORIGIN_SHIFTS[originY ?? "bottom"]}%`,
    line: font && `var(--sd-font-${font})`,
    family: font && `var(--sd-family-${font === "digital" ? font : (font.split("_")[1] ?? "menu")})`,
    box: showBox ? 1 : undefined,
    fit: clip ? "cover" : undefined,
    shownImage: otherImages?.[shownImage - 1],
    scrollbar: scrollbar && scrollbar !== "none" ? "thin" : undefined,
    scrollDirection: scrollbar === "left" ? "rtl" : undefined,
  };
  return Object.fromEntries(
    Object.entries(variables)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [
        `--sd-${kebabCase(name)}`,
        /image$/i.test(name) ? absoluteCssUrl(`${value}`) : value,
      ]),
  );
}
