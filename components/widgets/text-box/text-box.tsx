import type { JSX } from "@solidjs/web";
import { createEffect, flush, Show } from "solid-js";
import { useEngine } from "../../../src/engine/context.ts";
import { createFocusable } from "../../../src/engine/focusable.ts";
import { createControllable, type ValueProps } from "../../../src/reactive/controllable.ts";
import { makeScreenStack } from "../../../src/stack/stack.ts";
import { widgetAttributes, type ControlProps } from "../base/widget.ts";
import { applyRules, type TextRules } from "./text-rules.ts";
import "./text-box.css";

/** The props of `<TextBox>`. */
export interface TextBoxProps extends ControlProps, ValueProps<string>, TextRules {
  /** A caption before the field. */
  label?: string;
  /** A hint in the field while it is empty. */
  placeholder?: string;
  /** Enter was pressed, or Done on the on-screen keyboard. Not while an input method is composing. */
  onSubmit?: (text: string, player: number) => void;
  /** For keys of your own, such as Tab. `preventDefault()` keeps the key from the menu. */
  onKeyDown?: (event: KeyboardEvent) => void;
}

/**
 * One line of text. A player with a gamepad gets an on-screen keyboard.
 * @example <TextBox label="Name" maxLength={16} value={name()} onChange={setName} />
 */
export function TextBox(props: TextBoxProps): JSX.Element {
  const engine = useEngine("<TextBox>");
  const [text, change] = createControllable(props, () => "");
  const name = (): string | undefined => props["aria-label"] ?? props.label ?? props.placeholder;
  let input: HTMLInputElement;
  let isOpeningKeyboard = false;

  async function typeOnScreen(player: number): Promise<void> {
    if (isOpeningKeyboard) return;
    isOpeningKeyboard = true;
    const layer = engine.layers.top();
    const { OnScreenKeyboard } = await import("./on-screen-keyboard.tsx").finally(
      () => (isOpeningKeyboard = false),
    );
    if (engine.layers.top() !== layer) return;
    const keyboardProps = {
      title: name(),
      rules: props,
      text,
      onChange: (typed: string) => change(typed, player),
    };
    const stack = makeScreenStack(engine.layers, engine.messages);
    if (await stack.dialog(OnScreenKeyboard, keyboardProps, { player })) props.onSubmit?.(text(), player);
  }

  const focusable = createFocusable(props, {
    ignoresHover: true,
    keeps: (direction) => direction === "left" || direction === "right",
    focusElement: () => input,
    textEntry: {
      label: name,
      value: text,
      isPassword: () => props.password ?? false,
      maxLength: () => props.maxLength,
      change: (typed, player) => change(applyRules(typed, props), player),
      submit: (player) => props.onSubmit?.(text(), player),
    },
    onAction(action, player) {
      if (action !== "select") return false;
      const device = engine.actingDevice;
      const typesInField = device?.kind !== "gamepad" && player === engine.layers.top()?.scope.owner;
      if (typesInField || (device?.kind === "gamepad" && device.hasKeyboard))
        props.onSubmit?.(text(), player);
      else void typeOnScreen(player);
      return true;
    },
  });

  function show(shown: string): void {
    if (input.value === shown) return;
    const afterCaret = input.value.length - (input.selectionEnd ?? 0);
    input.value = shown;
    const caret = Math.max(0, shown.length - afterCaret);
    input.setSelectionRange(caret, caret);
  }

  function accept(event: Event): void {
    // Rewriting the field would cancel what the player is composing.
    if ((event as InputEvent).isComposing) return;
    const typed = applyRules(input.value, props);
    if (input.value !== text()) focusable.report(typed === text() ? "refused" : "changed");
    change(typed, focusable.pointerPlayer());
    flush();
    show(text());
  }

  createEffect(text, show);

  return (
    <label
      {...widgetAttributes("text-box", props, { focusable, class: "pd-control" })}
      // These two belong on the <input>.
      tabindex={undefined}
      aria-label={undefined}
    >
      <Show when={props.label}>
        <span class="pd-fit">{props.label}</span>
      </Show>
      <input
        ref={(element) => (input = element)}
        type={props.password ? "password" : "text"}
        dir="auto"
        autocomplete="off"
        spellcheck="false"
        tabindex={focusable.tabIndex()}
        aria-label={name()}
        placeholder={props.placeholder}
        maxlength={props.maxLength}
        disabled={props.disabled}
        onInput={accept}
        onCompositionEnd={accept}
        onKeyDown={(event) => props.onKeyDown?.(event)}
      />
    </label>
  );
}
