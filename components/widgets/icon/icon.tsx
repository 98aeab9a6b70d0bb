import type { JSX } from "@solidjs/web";
import { widgetAttributes, type WidgetProps } from "../base/widget.ts";
import { Picture, pictureStyle, type PictureProps } from "./picture.tsx";

/** The props of `<Icon>`. */
export interface IconProps extends WidgetProps, PictureProps {}

/** An image that players cannot press. Screen readers skip it unless it has `text` or an `aria-label`. */
export function Icon(props: IconProps): JSX.Element {
  return (
    <div
      {...widgetAttributes("icon", props, { class: "pd-pictured", style: pictureStyle(props) })}
      role={props["aria-label"] ? "img" : undefined}
    >
      <Picture of={props} source={props.icon} />
    </div>
  );
}
