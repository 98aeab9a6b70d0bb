/** A font of Speed Dreams. The plain names are its menu font, "_c" its console font and "_t" its text font. */
export type SpeedDreamsFont =
  | "big"
  | "large"
  | "medium"
  | "small"
  | "big_c"
  | "large_c"
  | "medium_c"
  | "small_c"
  | "big_t"
  | "large_t"
  | "medium_t"
  | "small_t"
  | "digital";

/** The name of a colour in Speed Dreams' screen.xml. */
export type SpeedDreamsColor =
  | "label"
  | "tip"
  | "enabled button"
  | "focused button"
  | "pushed button"
  | "disabled button"
  | "background enabled button"
  | "background focused button"
  | "background pushed button"
  | "background disabled button"
  | "enabled editbox"
  | "focused editbox"
  | "disabled editbox"
  | "background enabled editbox"
  | "background focused editbox"
  | "background disabled editbox"
  | "editbox cursor color"
  | "scroll list"
  | "selected scroll list"
  | "background scroll list"
  | "background selected scroll list"
  | "progress outline color";

/** The name of a horizontal or vertical padding in Speed Dreams' screen.xml. */
export type SpeedDreamsPadding =
  "text button h" | "text button v" | "editbox h" | "editbox v" | "image button h" | "image button v";

/** The colours of screen.xml that a menu shows, by their names there, as the game ships them. */
export const DEFAULT_COLORS: Colors = {
  label: "#ffffff",
  tip: "#00ccff",
  "enabled button": "#ffffff",
  "focused button": "#ffcc00",
  "pushed button": "#000000",
  "disabled button": "#ffffff54",
  "background enabled button": "#00000000",
  "background focused button": "#4096f240",
  "background pushed button": "#00000000",
  "background disabled button": "#00000000",
  "enabled editbox": "#ffffff",
  "focused editbox": "#ffcc00",
  "disabled editbox": "#ffffff54",
  "background enabled editbox": "#00000000",
  "background focused editbox": "#4096f240",
  "background disabled editbox": "#00000000",
  "editbox cursor color": "#ffcc00",
  "scroll list": "#ffffff",
  "selected scroll list": "#ffcc00",
  "background scroll list": "#00000000",
  "background selected scroll list": "#00000000",
  "progress outline color": "#ffffff",
};

export type Colors = Record<SpeedDreamsColor, string>;

/** Line heights, in units of the 640×480 screen. */
export const DEFAULT_FONT_HEIGHTS: Record<SpeedDreamsFont, number> = {
  big: 22,
  large: 16,
  medium: 14,
  small: 10,
  big_c: 22,
  large_c: 16,
  medium_c: 12,
  small_c: 10,
  big_t: 22,
  large_t: 16,
  medium_t: 12,
  small_t: 10,
  digital: 9,
};

export const FONTS = Object.keys(DEFAULT_FONT_HEIGHTS) as SpeedDreamsFont[];

export const DEFAULT_PADDINGS: Record<SpeedDreamsPadding, number> = {
  "text button h": 10,
  "text button v": 5,
  "editbox h": 10,
  "editbox v": 2,
  "image button h": 0,
  "image button v": 0,
};

export const DEFAULT_TIP = { x: 10, y: 25, width: 620, textAlign: "center", font: "small_t" } as const;
