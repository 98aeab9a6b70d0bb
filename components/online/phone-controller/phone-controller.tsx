import { dynamic, type JSX } from "@solidjs/web";
import { createMemo, createSignal, onSettled, Show, untrack, type Component } from "solid-js";
import {
  createController,
  phoneCode,
  type Controller,
  type ControllerOptions,
} from "../../../src/online/phone/index.ts";
import { followPage } from "./follow-page.ts";
import { PhoneNotice } from "./phone-notice.tsx";
import { PhonePad } from "./phone-pad.tsx";
import "../base/online.css";
import "./phone-controller.css";

/** What a screen of your own gets on a phone. */
export interface PhoneScreenProps {
  /** Its player and `layout().data`, and the means to act and to send. */
  controller: Controller;
}

/** The props of `<PhoneController>`. All but `screens` are read when it connects. */
export interface PhoneControllerProps extends ControllerOptions {
  /** Screens of your own, by name. The big screen picks one with the `screen` of a layout. */
  screens?: Record<string, Component<PhoneScreenProps>>;
}

function Connected(props: PhoneControllerProps): JSX.Element {
  const controller = untrack(() => createController({ ...props }));
  const hasGame = createMemo(
    () => controller.status() === "connected" || controller.status() === "reconnecting",
  );
  onSettled(() => followPage(controller));

  const screen = createMemo((): Component<PhoneScreenProps> => {
    if (!hasGame()) return PhoneNotice;
    const name = controller.layout()?.screen;
    if (name === undefined) return PhonePad;
    if (props.screens && Object.hasOwn(props.screens, name)) return props.screens[name]!;
    console.error(`The game asks for the screen "${name}", which is not in <PhoneController screens>`);
    return PhonePad;
  });
  const Current = dynamic(screen);
  return <Current controller={controller} />;
}

/**
 * The screen of a phone that has opened the link of a `<PhoneInvite>`. It keeps the phone awake, and comes back
 * to its seat after the phone has been locked.
 * @example <Paddock start={() => <PhoneController game="karts" version="1" />} />
 */
export function PhoneController(props: PhoneControllerProps): JSX.Element {
  const [linkedCode, setLinkedCode] = createSignal(phoneCode());
  // Scanning another code may change only the fragment of an open page, which does not load it again.
  onSettled(() => {
    const read = () => setLinkedCode(phoneCode());
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  });
  return (
    <Show when={props.code ?? linkedCode() ?? "none"} keyed>
      {(code) => <Connected {...props} code={code} />}
    </Show>
  );
}
