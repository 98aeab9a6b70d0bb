import type { ExternalPad } from "../../engine/external-pad.ts";
import { MAX_CHANGES } from "./control-sender.ts";
import { isPadButton, PAD_BUTTONS } from "./layout.ts";
import type { ControlChange } from "./protocol.ts";

/** Bounds what a phone can make the big screen remember. */
const MAX_CONTROLS = 128;
const MAX_CONTROL_NAME = 80;

const isChange = (change: unknown): change is ControlChange =>
  Array.isArray(change) &&
  typeof change[1] === "string" &&
  change[1].length <= MAX_CONTROL_NAME &&
  [change[0], change[2], change[3]].every(Number.isFinite);

/** Applies what a `ControlSender` sends to a pad: each change once, and in order. */
export class ControlReceiver {
  /** The revision of the last change that was applied. */
  applied = 0;
  readonly #pad: Pick<ExternalPad, "update" | "setAction">;
  /** The last change of each control, which outlasts a `letGo`. */
  readonly #latest = new Map<string, ControlChange>();
  #buttons: number[] = Array(PAD_BUTTONS).fill(0);
  #axes = [0, 0];
  #hasLetGo = false;

  constructor(pad: Pick<ExternalPad, "update" | "setAction">) {
    this.#pad = pad;
  }

  /** `changes` comes from another machine, and may be anything. */
  receive(changes: unknown): void {
    if (!Array.isArray(changes) || changes.length > MAX_CHANGES || !changes.every(isChange)) return;
    for (const change of changes) {
      const [revision, control] = change;
      if (revision <= this.applied) continue;
      this.applied = revision;
      if (this.#latest.size >= MAX_CONTROLS && !this.#latest.has(control)) continue;
      this.#latest.set(control, change);
      this.#apply(change);
    }
    // What is still held is pressed again only now, so that a release that was on its way causes no second press.
    if (!this.#hasLetGo || changes.length === MAX_CHANGES) return;
    this.#hasLetGo = false;
    for (const change of this.#latest.values()) this.#apply(change);
  }

  /** Notes that the pad has released everything, because the phone fell silent. */
  letGo(): void {
    this.#hasLetGo = true;
    this.#buttons = Array(PAD_BUTTONS).fill(0);
    this.#axes = [0, 0];
  }

  #apply([, control, x, y]: ControlChange): void {
    if (control.startsWith("action:")) return this.#pad.setAction(control.slice("action:".length), x);
    const button = Number(control.slice("button:".length));
    if (control === "stick") this.#axes = [x, y];
    else if (control.startsWith("button:") && isPadButton(button)) this.#buttons[button] = x;
    this.#pad.update({ buttons: this.#buttons, axes: this.#axes });
  }
}
