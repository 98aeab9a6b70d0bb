import { getOwner, onCleanup, untrack } from "solid-js";
import { checkInteger } from "../../../net/enet/checks.ts";
import { connectDirectory, type Directory } from "../../../net/lobby/index.ts";
import { every } from "../../../net/transport/clock.ts";
import { realClock } from "../../../net/transport/real-clock.ts";
import type { Players } from "../../engine/players.ts";
import { createCell } from "../../reactive/cell.ts";
import type { OnlineStatus } from "../online.ts";
import { onThisMachine } from "../simulated-machine.ts";
import { phoneLink } from "./phone-link.ts";
import { createPhonePad, type PhonePad } from "./phone-pad.ts";
import { phoneDirectoryOptions, type PhoneEvents, type PhoneSession } from "./protocol.ts";
import type { Phones, PhonesOptions } from "./types.ts";

const MAX_PHONES = 16;
const CHECK_EVERY = 250;
/** A phone that has rejoined may leave its former session's seat behind for a while. */
const LOBBY_SEATS = 4 * MAX_PHONES;

interface Opening {
  ready: Promise<void>;
  abort: AbortController;
  directory?: Directory;
}

/**
 * Lets phones be this page's controllers. Call it in a component that lasts as long as the game: the phones
 * are sent away when that component goes. Nothing connects until a `<PhoneInvite>` is shown.
 * @example const phones = createPhones({ game: "karts", version: "1" });
 */
export function createPhones(options: PhonesOptions): Phones {
  return onThisMachine("phones", options, makePhones);
}

function makePhones(options: PhonesOptions): Phones {
  const { connect = connectDirectory, clock = realClock } = options;
  const max = checkInteger("max", options.max ?? 8, 1, MAX_PHONES);
  const [status, setStatus] = createCell<OnlineStatus>("idle");
  const [code, setCode] = createCell<string | undefined>(undefined);
  const [pads, setPads] = createCell<readonly PhonePad[]>([]);
  let opening: Opening | undefined;

  const padOf = (id: number) => pads().find((pad) => pad.caller?.id === id);

  function drop(pad: PhonePad): void {
    setPads(pads().filter((other) => other !== pad));
    pad.dispose();
  }

  function addPad(session: PhoneSession, players: Players): PhonePad | undefined {
    // At the limit, a phone that has gone makes way: one without a seat of its own if there is one.
    const gone = pads().filter(({ phone }) => !phone.connected());
    if (pads().length >= max) (gone.find(({ phone }) => phone.player() === 0) ?? gone[0])?.phone.remove();
    if (pads().length >= max) return undefined;
    const pad: PhonePad = createPhonePad(session, players, options, () => {
      const id = pad.caller?.id;
      if (!pads().includes(pad)) return;
      drop(pad);
      if (session.players.some((player) => player.id === id)) session.kick(id!);
    });
    setPads([...pads(), pad]);
    return pad;
  }

  function serve(session: PhoneSession, players: Players): void {
    /** A phone is someone else's machine, whose events may hold anything. */
    function onRecord<Name extends "hello" | "controls" | "text" | "submit">(
      name: Name,
      listener: (payload: PhoneEvents[Name], id: number) => void,
    ): void {
      session.on(name, (payload, { id }) => payload && typeof payload === "object" && listener(payload, id));
    }

    onRecord("hello", ({ visit, key }, id) => {
      if (typeof visit !== "string") return;
      // Two tabs of one phone have the same stored key, so it claims only a pad that is not in use.
      const former =
        pads().find((pad) => pad.caller?.visit === visit) ??
        padOf(id) ??
        pads().find((pad) => pad.key === key && !pad.phone.connected());
      const pad = former ?? addPad(session, players);
      if (pad) pad.greet(id, visit);
      else session.emit("full", null, { to: id });
    });
    onRecord("controls", (controls, id) => padOf(id)?.receiveControls(controls));
    onRecord("text", (text, id) => padOf(id)?.receiveText(text));
    onRecord("submit", (submit, id) => padOf(id)?.receiveSubmit(submit));
    session.on("message", (message, { id }) => {
      const pad = padOf(id);
      if (pad) options.onMessage?.(message, pad.phone);
    });
    session.watch("left", ({ id }) => padOf(id)?.letGo());
    const stopChecking = every(clock, CHECK_EVERY, () => pads().forEach((pad) => pad.checkSilence()));
    session.watch("closed", stopChecking);
  }

  async function host(own: Omit<Opening, "ready">, players: Players): Promise<void> {
    const { signal } = own.abort;
    try {
      const directory = (own.directory = await connect(phoneDirectoryOptions(options)));
      const settings = { private: true, dedicated: true, mesh: false, maxPlayers: LOBBY_SEATS };
      const session = await directory.host<PhoneEvents>({ name: "Phones", ...settings, signal });
      signal.throwIfAborted();
      serve(session, players);
      session.watch("closed", () => signal.aborted || close());
      directory.watchStatus((next) => signal.aborted || next === "closed" || setStatus(next));
      setCode(session.lobby.code);
      setStatus("online");
    } catch (error) {
      void own.directory?.close();
      if (!signal.aborted) {
        opening = undefined;
        setStatus("unreachable");
      }
      throw error;
    }
  }

  function open(players: Players): Promise<void> {
    if (opening) return opening.ready;
    setStatus("connecting");
    const own = { abort: new AbortController() };
    // A turn later, so that it fails the same way whether or not `connect` throws at once.
    opening = Object.assign(own, { ready: Promise.resolve().then(() => host(own, players)) });
    return opening.ready;
  }

  function close(): void {
    opening?.abort.abort();
    void opening?.directory?.close();
    opening = undefined;
    untrack(() => pads().forEach(drop));
    setCode(undefined);
    setStatus("idle");
  }

  if (getOwner()) onCleanup(close);
  return {
    status,
    open,
    code,
    link: () => code() && phoneLink(code()!, options.page),
    list: () => pads().map((pad) => pad.phone),
    close,
  };
}
