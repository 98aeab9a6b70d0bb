import { createSignal, getOwner, onCleanup } from "solid-js";
import { connectDirectory } from "../../../net/lobby/index.ts";
import { LobbyError } from "../../../net/session/index.ts";
import { randomToken } from "../../../net/session/random-token.ts";
import { playerColor } from "../../focus/marker.ts";
import { createCell } from "../../reactive/cell.ts";
import { createStored } from "../../storage/stored.ts";
import { ControlSender } from "./control-sender.ts";
import type {
  Controller,
  ControllerOptions,
  ControllerStatus,
  ControllerTextBox,
} from "./controller-types.ts";
import { phoneCode } from "./phone-link.ts";
import { phoneDirectoryOptions, type PhoneEvents, type PhoneSession, type PhoneView } from "./protocol.ts";
import { Rejoining } from "./rejoining.ts";
import { touchClock } from "./touch-clock.ts";

const clamp = (value: number, least: number): number => Math.min(1, Math.max(least, value)) || 0;

/**
 * Makes this page a controller of a big screen, with no look of its own. `<PhoneController>` is built on it.
 * @example createController({ game: "karts", version: "1" }).tap("select");
 */
export function createController(options: ControllerOptions): Controller {
  const { connect = connectDirectory, clock = touchClock, code = phoneCode() ?? "", storage } = options;
  const visit = randomToken();
  const [status, setStatus] = createCell<ControllerStatus>("connecting");
  const [error, setError] = createSignal<{ cause: unknown }>();
  const [view, setView] = createCell<PhoneView | undefined>(undefined);
  const [typed, setTyped] = createCell({ id: 0, edit: 0, value: "" });
  const [key, saveKey] = createStored({
    key: `paddock.${options.game}.phone`,
    version: 1,
    defaultValue: "",
    read: (value) => (typeof value === "string" ? value : undefined),
    storage,
  });
  const sender = new ControlSender(clock, (changes) => emit("controls", { visit, changes }, "unsequenced"));
  let rejoining = start();

  function emit<Name extends keyof PhoneEvents>(
    name: Name,
    payload: PhoneEvents[Name],
    delivery?: "unsequenced",
  ): void {
    const { session } = rejoining;
    if (session && session.status !== "closed")
      session.emit(name, payload, { to: session.host.id, delivery });
  }

  function start(): Rejoining {
    return new Rejoining({
      clock,
      code,
      connect: () => connect(phoneDirectoryOptions(options)),
      onSession: listen,
      onSilence: () => setStatus("reconnecting"),
      onEnd: end,
    });
  }

  function listen(session: PhoneSession): void {
    /** Other phones are in the same lobby, and could send these too. */
    function onBigScreen<Name extends keyof PhoneEvents>(
      name: Name,
      use: (payload: PhoneEvents[Name]) => void,
    ) {
      session.on(name, (payload, from) => {
        if (from.id !== session.host.id || session !== rejoining.session || status() === "ended") return;
        rejoining.hear();
        use(payload);
        if (view() && status() !== "ended") setStatus("connected");
      });
    }
    onBigScreen("view", (next) => {
      if (next.key !== key()) saveKey(next.key);
      setView(next);
    });
    onBigScreen("applied", (revision) => sender.confirm(revision));
    onBigScreen("rumble", ({ strength, duration }) => navigator.vibrate?.(strength > 0 ? duration : 0));
    onBigScreen("full", () => end(new LobbyError("full")));
    emit("hello", { visit, key: key() });
    if (rejoining.isAwake) sender.wake();
  }

  function end(cause?: unknown): void {
    sender.sleep();
    sender.stop();
    rejoining.stop();
    if (cause) setError({ cause });
    setStatus("ended");
  }

  function textBox(): ControllerTextBox | undefined {
    const box = view()?.textBox;
    const { id, edit, value } = typed();
    const isAhead = box?.id === id && (box.isPassword || box.edit < edit);
    return box && (isAhead ? { ...box, value } : box);
  }

  const set: ControlSender["set"] = (...change) =>
    void (rejoining.isAwake && status() !== "ended" && sender.set(...change));
  const setAction: Controller["setAction"] = (action, level) => set(`action:${action}`, clamp(level, 0));

  if (getOwner()) onCleanup(() => end());
  return {
    status,
    error: () => error()?.cause,
    player: () => view()?.player ?? 0,
    name: () => view()?.name ?? undefined,
    color: () => view()?.color ?? playerColor(view()?.player ?? 0),
    layout: () => view()?.layout ?? undefined,
    textBox,
    setStick: (x, y) => set("stick", clamp(x, -1), clamp(y, -1)),
    setButton: (index, level) => set(`button:${index}`, clamp(level, 0)),
    setAction,
    tap: (action) => [1, 0].forEach((level) => setAction(action, level)),
    type(value) {
      const id = view()?.textBox?.id;
      if (id === undefined) return;
      setTyped({ id, edit: typed().edit + 1, value });
      emit("text", typed());
    },
    submit: () => emit("submit", { id: view()?.textBox?.id ?? 0 }),
    send: (message) => emit("message", message),
    setAwake(isAwake) {
      rejoining.isAwake = isAwake;
      if (!isAwake) sender.sleep();
      else if (status() !== "ended") sender.wake();
    },
    retry() {
      if (status() !== "ended") return;
      setError(undefined);
      setStatus("connecting");
      rejoining = start();
    },
    close: () => end(),
  };
}
