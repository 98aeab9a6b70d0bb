import type { JSX } from "@solidjs/web";
import { PlayerMarks } from "../base/player-marks.tsx";
import { createPressable, type PressProps } from "./pressable.ts";
import "./button.css";

/** The props of `<Button>`. */
export interface ButtonProps extends PressProps {
  /** In the accent colour, for the one thing that most players want next. */
  primary?: boolean;
  /** Its text. */
  children?: JSX.Element;
}

/**
 * A button with a text.
 * @example <Button id="start" onPress={(player) => start(player)}>Start</Button>
 */
export function Button(props: ButtonProps): JSX.Element {
  const pressable = createPressable("button", props);
  return (
    <button type="button" {...pressable.attributes({ class: "pd-control" })} data-primary={props.primary}>
      <span class="pd-fit">{props.children}</span>
      <PlayerMarks players={pressable.marks()} />
    </button>
  );
}
