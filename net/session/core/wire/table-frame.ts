import { Encoder } from "@msgpack/msgpack";
import { decodeValue, encodeValue } from "../../../codec/index.ts";
import { FIELDS, ProtocolError, type TableFrame } from "./frames.ts";
import type { Shape } from "./shape.ts";

const LAYOUTS = Object.entries(FIELDS).map(([type, fields], index) => ({
  type,
  index,
  fields: Object.entries<Shape<unknown>>(fields),
}));
const LAYOUT_OF = new Map(LAYOUTS.map((layout) => [layout.type, layout]));

/** For the small frames, which are most. What a frame holds has been checked on its way into the session. */
const encoder = new Encoder({ ignoreUndefined: true });
/** An encoder keeps its largest buffer. */
const LARGE = new Set(["welcome", "copy", "handover", "follow"]);

export function encodeTableFrame(frame: TableFrame): Uint8Array {
  const { index, fields } = LAYOUT_OF.get(frame.type)!;
  const values = [index, ...fields.map(([key]) => (frame as Record<string, unknown>)[key])];
  return LARGE.has(frame.type) ? encodeValue(values) : encoder.encode(values);
}

/** Throws unless every field has its type and is within its limits. */
export function decodeTableFrame(bytes: Uint8Array): TableFrame {
  const values = decodeValue(bytes);
  const layout = Array.isArray(values) && typeof values[0] === "number" && LAYOUTS[values[0]];
  if (!layout) throw new ProtocolError("There is no such frame");
  const frame: Record<string, unknown> = { type: layout.type };
  layout.fields.forEach(([key, shape], index) => {
    frame[key] = values[index + 1];
    if (!shape(frame[key])) throw new ProtocolError(`${layout.type}.${key} is malformed`);
  });
  return frame as TableFrame;
}

/** As a note for the directory to carry. The seed shows that the sender has been in the lobby. */
export const encodeNote = (seed: string, frame: TableFrame): string =>
  btoa(String.fromCharCode(...encodeValue([seed, encodeTableFrame(frame)])));

/** Gives undefined for a note that is malformed or from outside the lobby. */
export function decodeNote(seed: string, note: string): TableFrame | undefined {
  try {
    const [given, frame] = decodeValue(
      Uint8Array.from(atob(note), (char) => char.charCodeAt(0)),
    ) as unknown[];
    return given === seed ? decodeTableFrame(frame as Uint8Array) : undefined;
  } catch {
    return undefined;
  }
}
