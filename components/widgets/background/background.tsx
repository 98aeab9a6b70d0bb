import type { JSX } from "@solidjs/web";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import "./background.css";

/** The props of `<Background>`. */
export interface BackgroundProps extends Pick<WidgetProps, "id" | "class" | "style" | "ref" | "hidden"> {
  /** The image's URL. */
  image?: string;
}

/** An image behind its siblings that covers their parent. It is clipped to fit, never stretched. */
export function Background(props: BackgroundProps): JSX.Element {
  return <img {...widgetAttributes("background", props)} src={props.image} alt="" draggable="false" />;
}
