import type { JSX } from "@solidjs/web";
import { Icon, ModelView } from "solid-paddock";
import { useGame } from "../game.ts";
import { karts, type KartId } from "../race/karts.ts";

/** A turning kart, or its picture where there is no WebGL. */
export function KartModel(props: { kart: KartId; still?: boolean }): JSX.Element {
  const { art } = useGame();
  return (
    <ModelView
      width="100%"
      height="100%"
      src={art().karts[props.kart].model}
      label={karts[props.kart].name}
      speed={props.still ? 0 : 40}
    >
      <Icon icon={art().karts[props.kart].icon} height="100%" />
    </ModelView>
  );
}
