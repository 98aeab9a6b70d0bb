import * as v from "valibot";
import { MAX_NAME, MAX_PLAYERS } from "../../../session/limits.ts";
import type { LobbyErrorReason } from "../../../session/lobby-error.ts";

const text = (max: number) => v.pipe(v.string(), v.maxLength(max));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const signalSchema = v.variant("type", [
  v.object({ type: v.picklist(["offer", "answer"]), attempt: count, sdp: text(16_384) }),
  v.object({
    type: v.literal("candidate"),
    attempt: count,
    offerer: v.boolean(),
    candidate: v.object({
      candidate: v.optional(text(1024)),
      sdpMid: v.nullish(text(MAX_NAME)),
      sdpMLineIndex: v.nullish(count),
      usernameFragment: v.nullish(text(256)),
    }),
  }),
  v.object({ type: v.literal("decline") }),
]);

const noteSchema = v.variant("type", [
  v.object({
    type: v.literal("refuse"),
    // LobbyError copes with reasons that it does not know.
    reason: v.custom<LobbyErrorReason>((reason) => typeof reason === "string"),
    detail: v.optional(text(1024)),
  }),
  v.object({ type: v.picklist(["cancel", "host-lost", "host-heard"]) }),
  v.object({ type: v.literal("frame"), frame: text(1024) }),
]);

const itemSchema = v.variant("type", [
  v.object({
    type: v.literal("join"),
    key: text(MAX_NAME),
    deviceSecret: text(MAX_NAME),
    password: text(MAX_NAME),
    players: v.pipe(count, v.maxValue(MAX_PLAYERS)),
    /** Without it a private lobby does not answer. */
    code: v.optional(text(MAX_NAME)),
  }),
  v.object({ type: v.literal("signal"), generation: count, signal: signalSchema }),
  v.object({ type: v.literal("note"), note: noteSchema }),
]);

const mailSchema = v.object({
  /** Counts the sender's mail, so that a relay cannot have any of it read twice. */
  number: count,
  items: v.pipe(v.array(itemSchema), v.maxLength(128)),
});

/** What one machine sends another through the relays, sealed, as one event. */
export type Mail = v.InferOutput<typeof mailSchema>;
export type MailItem = v.InferOutput<typeof itemSchema>;
export type JoinItem = Extract<MailItem, { type: "join" }>;

export function readMail(value: unknown): Mail | undefined {
  const { success, output } = v.safeParse(mailSchema, value, { abortEarly: true });
  return success ? output : undefined;
}
