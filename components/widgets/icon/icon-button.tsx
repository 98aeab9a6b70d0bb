import type { JSX } from "@solidjs/web";
import { createPressable, type PressProps } from "../button/pressable.ts";
import { PlayerMarks } from "../base/player-marks.tsx";
import { Picture, pictureStyle, type PictureProps } from "./picture.tsx";

/** The props of `<IconButton>`. */
export interface IconButtonProps extends PressProps, PictureProps {
  /** Shown instead of `icon` while a player is on the button. */
  focusIcon?: string;
}

/**
 * A button with a picture, and a caption that is also its name for screen readers.
 * @example <IconButton id="expert" icon={expert} text="Expert" />
 */
export function IconButton(props: IconButtonProps): JSX.Element {
  const pressable = createPressable("icon-button", props);
  return (
    <button
      type="button"
      {...pressable.attributes({
        class: "pd-control pd-pictured",
        style: pictureStyle(props),
        name: props.text ?? props.tooltip ?? props.id,
      })}
    >
      <Picture of={props} source={(pressable.players().length > 0 && props.focusIcon) || props.icon} />
      <PlayerMarks players={pressable.marks()} />
    </button>
  );
}
