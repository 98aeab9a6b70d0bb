import { createEffect, createRoot, createSignal, untrack } from "solid-js";
import { randomToken } from "../../../net/session/random-token.ts";
import type { ExternalPad } from "../../engine/external-pad.ts";
import type { Players } from "../../engine/players.ts";
import type { TextEntry } from "../../focus/target.ts";
import { createCell } from "../../reactive/cell.ts";
import { ControlReceiver } from "./control-receiver.ts";
import { checkLayout } from "./layout.ts";
import type { PhoneEvents, PhoneSession, PhoneView, TextBoxView } from "./protocol.ts";
import type { Phone, PhonesOptions } from "./types.ts";

/** A phone that is silent for this many checks is let go of. Counting checks lets a stalled page catch up first. */
const SILENT_CHECKS = 4;
const MAX_TEXT = 10_000;

/** The big screen's end of one phone. It outlasts the phone's sessions, and so keeps its seat. */
export interface PhonePad {
  readonly phone: Phone;
  readonly key: string;
  /** The phone's player in the phones' lobby, and the visit of its page. */
  readonly caller: { id: number; visit: string } | undefined;
  greet(id: number, visit: string): void;
  receiveControls(controls: PhoneEvents["controls"]): void;
  receiveText(text: PhoneEvents["text"]): void;
  receiveSubmit(submit: PhoneEvents["submit"]): void;
  /** Call four times a second. */
  checkSilence(): void;
  letGo(): void;
  dispose(): void;
}

export function createPhonePad(
  session: PhoneSession,
  players: Players,
  options: PhonesOptions,
  remove: () => void,
): PhonePad {
  const key = randomToken();
  const [caller, setCaller] = createCell<PhonePad["caller"]>(undefined);
  const [connected, setConnected] = createCell(true);
  const [edit, setEdit] = createSignal(0);
  const textBoxIds = new WeakMap<TextEntry, number>();
  let lastTextBoxId = 0;
  let silentChecks = 0;

  function send<Name extends keyof PhoneEvents>(name: Name, payload: PhoneEvents[Name], isReliable = true) {
    const to = untrack(caller)?.id;
    if (session.status === "closed" || !session.players.some((player) => player.id === to)) return;
    session.emit(name, payload, { to, delivery: isReliable ? "reliable" : "unsequenced" });
  }

  const pad: ExternalPad = players.connect({
    name: "Phone",
    hasKeyboard: true,
    rumble: (rumble) => send("rumble", rumble),
  });
  const phone: Phone = { device: pad.device, player: pad.player, connected, remove };
  let receiver = new ControlReceiver(pad);
  if (options.autoJoin) pad.join();

  function textBoxView(entry: TextEntry): TextBoxView {
    if (!textBoxIds.has(entry)) textBoxIds.set(entry, ++lastTextBoxId);
    const isPassword = entry.isPassword();
    const value = isPassword ? "" : entry.value();
    const [id, label] = [textBoxIds.get(entry)!, entry.label() ?? ""];
    return { id, label, value, isPassword, maxLength: entry.maxLength(), edit: edit() };
  }

  function view(): PhoneView {
    const player = pad.player();
    const entry = pad.textEntry();
    return {
      key,
      player,
      name: options.playerName?.(player),
      color: options.playerColor?.(player),
      layout: checkLayout(options.layout?.(phone)),
      textBox: entry && textBoxView(entry),
    };
  }

  const stopShowing = createRoot((dispose) => {
    createEffect(() => (caller(), view()), {
      effect: (shown) => send("view", shown),
      error: (error) => console.error(error),
    });
    return dispose;
  });

  function textBoxWith(id: unknown): TextEntry | undefined {
    const entry = pad.textEntry();
    return entry && textBoxIds.get(entry) === id ? entry : undefined;
  }

  function letGo(): void {
    if (!connected()) return;
    setConnected(false);
    pad.setConnected(false);
    receiver.letGo();
  }

  function hear(): void {
    silentChecks = 0;
    if (connected()) return;
    setConnected(true);
    pad.setConnected(true);
  }

  return {
    phone,
    key,
    get caller() {
      return caller();
    },
    greet(id, visit) {
      if (caller() && caller()!.visit !== visit) {
        letGo();
        receiver = new ControlReceiver(pad);
        setEdit(0);
      }
      setCaller({ id, visit });
      hear();
    },
    receiveControls({ visit, changes }) {
      if (visit !== caller()?.visit) return;
      hear();
      receiver.receive(changes);
      send("applied", receiver.applied, false);
    },
    receiveText({ id, edit, value }) {
      if (typeof value !== "string" || !Number.isFinite(edit)) return;
      textBoxWith(id)?.change(value.slice(0, MAX_TEXT), pad.player());
      setEdit(edit);
    },
    receiveSubmit: ({ id }) => textBoxWith(id)?.submit(pad.player()),
    checkSilence: () => void (++silentChecks >= SILENT_CHECKS && letGo()),
    letGo,
    dispose() {
      stopShowing();
      setConnected(false);
      pad.remove();
    },
  };
}
