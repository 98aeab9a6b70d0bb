import type { JSX } from "@solidjs/web";
import { omit } from "solid-js";
import {
  DEFAULT_COLORS,
  DEFAULT_FONT_HEIGHTS,
  DEFAULT_PADDINGS,
  DEFAULT_TIP,
  type SpeedDreamsColor,
  type SpeedDreamsFont,
  type SpeedDreamsPadding,
} from "../../../src/formats/speed-dreams/settings.ts";
import { Screen, type ScreenProps } from "../../shell/screen.tsx";
import { TipsZone } from "../../widgets/tooltip/tips-zone.tsx";
import { speedDreamsStyle, type SpeedDreamsControl } from "./speed-dreams-style.ts";
import "./speed-dreams.css";

/** The props of `<SpeedDreamsScreen>`: what a screen.xml can change. */
export interface SpeedDreamsScreenProps extends Pick<
  ScreenProps,
  "id" | "class" | "onEnter" | "onLeave" | "onBack"
> {
  /** Default colours, by their names in screen.xml. */
  colors?: Partial<Record<SpeedDreamsColor, string>>;
  /** Each font's line height, in units of the 640×480 screen. */
  fontHeights?: Partial<Record<SpeedDreamsFont, number>>;
  /** The space around the text of buttons and edit boxes, in the same units. */
  paddings?: Partial<Record<SpeedDreamsPadding, number>>;
  /** Where the focused widget's `tooltip` shows. */
  tip?: SpeedDreamsControl;
  /** Widgets, each with a `speedDreamsStyle`. */
  children?: JSX.Element;
}

const variables = (prefix: string, values: Record<string, string | number>): JSX.CSSProperties =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [prefix + name.replaceAll(" ", "-"), value]),
  );

/** A screen of 640×480 units, stretched to fit, on which widgets look as Speed Dreams' controls do. */
export function SpeedDreamsScreen(props: SpeedDreamsScreenProps): JSX.Element {
  return (
    <Screen
      {...omit(props, "colors", "fontHeights", "paddings", "tip", "children")}
      layout="free"
      class={["pd-speed-dreams", props.class]}
      style={{
        ...variables("--sd-default-", { ...DEFAULT_COLORS, ...props.colors }),
        ...variables("--sd-font-", { ...DEFAULT_FONT_HEIGHTS, ...props.fontHeights }),
        ...variables("--sd-padding-", { ...DEFAULT_PADDINGS, ...props.paddings }),
      }}
    >
      {props.children}
      <TipsZone style={speedDreamsStyle({ ...DEFAULT_TIP, ...props.tip })} />
    </Screen>
  );
}
