import type { JSX } from "@solidjs/web";
import type { SpeedDreamsFont } from "../../../src/formats/speed-dreams/settings.ts";
import { absoluteCssUrl } from "../../../src/text/css-text.ts";

/** A control's place and look. Lengths are units of a 640×480 screen, from its bottom left. */
export interface SpeedDreamsControl {
  /** The distance from the screen's left. */
  x?: number;
  /** The distance from the screen's bottom. */
  y?: number;
  /** Which of its left, middle and right lies at `x`: its left by default. */
  originX?: "left" | "center" | "right";
  /** Which of its bottom, middle and top lies at `y`: its bottom by default. */
  originY?: "bottom" | "center" | "top";
  /** Its width. */
  width?: number;
  /** Its height. */
  height?: number;
  /** "medium" by default. */
  font?: SpeedDreamsFont;
  /** Where its text lies: on the left by default. */
  textAlign?: "left" | "center" | "right";
  /** The CSS colour of its text. */
  color?: string;
  /** The same while it has the focus. */
  focusedColor?: string;
  /** The same while it is pressed. */
  pushedColor?: string;
  /** The same while it is disabled. */
  disabledColor?: string;
  /** The colour of a list's selected row. */
  selectedColor?: string;
  /** The colour behind an edit box. */
  background?: string;
  /** The same while it has the focus. */
  focusedBackground?: string;
  /** The same while it is disabled. */
  disabledBackground?: string;
  /** Frames a button. */
  showBox?: boolean;
  /** The URL of a button's picture, or of a progress bar's fill. */
  image?: string;
  /** A button's picture while it has the focus. */
  focusedImage?: string;
  /** The same while it is pressed. */
  pushedImage?: string;
  /** The same while it is disabled. */
  disabledImage?: string;
  /** The URL of a progress bar's empty part. */
  backgroundImage?: string;
  /** The distance of a button's picture from the button's left. */
  imageX?: number;
  /** The distance of a button's picture from the button's bottom. */
  imageY?: number;
  /** The width of a button's picture, a spinner's arrows or a checkbox's box. */
  imageWidth?: number;
  /** The height of the same. */
  imageHeight?: number;
  /** Cuts an icon to its box instead of deforming it. */
  clip?: boolean;
  /** Images that `shownImage` can put in an icon's place, counted from 1. */
  otherImages?: readonly string[];
  /** Which of `otherImages` to show; 0, the default, is the icon itself. */
  shownImage?: number;
  /** The side of a list's scroll bar: none by default. */
  scrollbar?: "none" | "left" | "right";
}

/** What the game gives to each copy of a template control. */
export interface SpeedDreamsTemplateProps {
  /** This copy's place and look, where they differ from the template's. */
  control?: SpeedDreamsControl;
  /** Its text. */
  children?: JSX.Element;
  /** A player pressed it. */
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
