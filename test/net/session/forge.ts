import { encodeValue, type Session } from "solid-paddock/net";
import type { EventFrame, Frame, GameEvent } from "../../../net/session/core/wire/frames.ts";
import { runnerOf } from "../../../net/session/inspect.ts";

export const addressOf = (session: Session): string => runnerOf(session).core.machine.address;

export function eventFrame(from: number, value: unknown, more: Partial<GameEvent> = {}): EventFrame {
  const payload = encodeValue(value);
  const event = { from, sequence: 1000, name: "chat", payload, channel: 0, to: null, except: null };
  return { type: "event", event: { ...event, delivery: "reliable", ...more }, stream: 0, passOn: true };
}

/** Sends what a changed client could, over the connection between two sessions. */
export function forge(from: Session, to: Session, frame: Frame | Uint8Array): void {
  const { connections } = runnerOf(from);
  const connection = connections.get(addressOf(to));
  if (!connection) throw new Error("These sessions have no connection");
  if (frame instanceof Uint8Array) connection.send(frame, 0, "reliable");
  else connections.send(addressOf(to), frame, 0, frame.type === "event" ? frame.event.delivery : "reliable");
}
