import type { JSX } from "@solidjs/web";
import { createEffect, createMemo, Show, untrack } from "solid-js";
import { useEngine, useLayer } from "../../src/engine/context.ts";
import { useTranslate } from "../../src/i18n/translate.ts";
import { gapStyle, type Length } from "../../src/layout/layout-style.ts";
import { keepWhileMounted } from "../../src/reactive/keep-while-mounted.ts";
import type { BackGuard } from "../../src/stack/layer.ts";
import { widgetAttributes, type WidgetProps } from "../widgets/base/widget.ts";
import "./screen.css";

/** The props of `<Screen>`. */
export interface ScreenProps extends WidgetProps {
  /** A heading, with a back arrow for the pointer when there is a screen to go back to. */
  title?: string;
  /** A padded "column" by default. A "free" screen is bare, and its children are placed by `x` and `y`. */
  layout?: "column" | "free";
  /** The space between children; half a font height by default. */
  gap?: Length;
  /** The screen became the top one: when it opens, and each time the player returns to it. */
  onEnter?: () => void;
  /** Another screen covered it, or it was removed. */
  onLeave?: () => void;
  /** The player asked to go back. Return false, or a promise of false, to refuse. */
  onBack?: BackGuard;
  /** The widgets. */
  children?: JSX.Element;
}

/**
 * One page of a menu, or the HUD of a game. It fills the Paddock, and scrolls if its widgets do not fit.
 * @example <Screen title="Options" onLeave={save}>…</Screen>
 */
export function Screen(props: ScreenProps): JSX.Element {
  const { layers, goBack, pendingLeaves } = useEngine("<Screen>");
  const layer = useLayer();
  const t = useTranslate();

  keepWhileMounted(layer.backGuards, (player) => props.onBack?.(player));
  createEffect(
    createMemo(() => layers.screens().at(-1) === layer),
    (isTop) => {
      if (!isTop) return;
      // Solid may run a new screen's effect before the covered one's cleanup; leaving must come first.
      for (const [leaveOther, other] of pendingLeaves) if (other !== layer) leaveOther();
      const leave = (): void => void (pendingLeaves.delete(leave) && untrack(() => props.onLeave?.()));
      pendingLeaves.set(leave, layer);
      untrack(() => props.onEnter?.());
      return leave;
    },
  );

  return (
    <section
      {...widgetAttributes("screen", props, {
        class: `pd-${props.layout ?? "column"}`,
        style: gapStyle(props.gap),
        name: props.title,
      })}
    >
      <Show when={props.title}>
        <div class="pd-screen-title">
          <Show when={layer.kind === "menu" && layers.all().indexOf(layer) > 0}>
            <button
              type="button"
              class="pd-control pd-screen-back"
              tabindex={-1}
              aria-label={t("Go back")}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => goBack(0)}
            >
              <span class="pd-chevron pd-backward" />
            </button>
          </Show>
          <h1 class="pd-fit">{props.title}</h1>
        </div>
      </Show>
      {props.children}
    </section>
  );
}
