import type { JSX } from "@solidjs/web";
import { Show } from "solid-js";
import type { LayoutProps } from "../../../src/layout/layout-style.ts";
import "./icon.css";

/** What `<Icon>` and `<IconButton>` share. */
export interface PictureProps {
  /** The image's URL. */
  icon?: string;
  /** "fit", the default, keeps the image's shape; "stretch" fills the box; a number is a shape, width over height. */
  scale?: "fit" | "stretch" | number;
  /** Where an image that is narrower than its box lies: in the "center" by default. */
  iconAlign?: "left" | "center" | "right";
  /** A caption under the image. */
  text?: string;
  /** Breaks a long caption into lines, instead of shrinking it. */
  wordWrap?: boolean;
  /** Pixels by which the caption may be wider than the widget. */
  extendLabel?: number;
}

/** A widget that is given only a width takes its height from the image. */
export const pictureStyle = (props: LayoutProps): JSX.CSSProperties | undefined =>
  props.width !== undefined && props.height === undefined ? { height: "auto" } : undefined;

/** The image and caption of Icon and IconButton. */
export function Picture(props: { of: PictureProps; source: string | undefined }): JSX.Element {
  const ratio = (): number | undefined => (typeof props.of.scale === "number" ? props.of.scale : undefined);
  return (
    <>
      <Show when={props.source}>
        <span
          class="pd-picture"
          data-scale={ratio() ? "ratio" : props.of.scale}
          data-icon-align={props.of.iconAlign}
          style={{ "--pd-ratio": ratio() }}
        >
          <img src={props.source} alt="" draggable="false" />
        </span>
      </Show>
      <Show when={props.of.text}>
        <span
          class={["pd-caption", props.of.wordWrap ? "pd-wrap" : "pd-fit"]}
          style={{ "margin-inline": props.of.extendLabel && `${-props.of.extendLabel / 2}px` }}
        >
          {props.of.text}
        </span>
      </Show>
    </>
  );
}
