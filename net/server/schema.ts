import * as v from "valibot";
import { encodeValue } from "../codec/index.ts";
import { ADDRESS_LENGTH, MAX_MACHINES, type ClientMessage } from "../lobby/protocol.ts";
import { checkFilter, checkQuery, MAX_PAGE } from "../lobby/query/check-query.ts";
import { MAX_LOBBY_DATA_BYTES, MAX_NAME, MAX_PLAYERS } from "../session/limits.ts";
import type { LobbyErrorReason } from "../session/lobby-error.ts";

const MAX_NOTE = 1024;

const text = (min: number, max: number) => v.pipe(v.string(), v.minLength(min), v.maxLength(max));
const integer = (min: number, max = 2 ** 31) =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const type = v.literal;

const name = text(1, MAX_NAME);
const address = text(ADDRESS_LENGTH, ADDRESS_LENGTH);
const secret = text(16, 64);
const count = integer(0);

const lobbyData = v.pipe(
  v.record(v.string(), v.union([v.string(), v.pipe(v.number(), v.finite()), v.boolean()])),
  v.check(
    (data) => encodeValue(data).length <= MAX_LOBBY_DATA_BYTES,
    `takes more than ${MAX_LOBBY_DATA_BYTES} bytes`,
  ),
);

/** Reuses a check of the client's, which throws a `RangeError`. */
const checkedBy = <Value>(check: (given: Value) => Value) =>
  v.pipe(
    v.looseObject({ limit: v.optional(integer(1, MAX_PAGE)) }),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return check(dataset.value as Value);
      } catch (error) {
        addIssue({ message: (error as Error).message });
        return NEVER;
      }
    }),
  );

const negotiation = { epoch: count, attempt: count };
const signal = v.variant("type", [
  v.object({ type: v.picklist(["offer", "answer"]), ...negotiation, sdp: v.string() }),
  v.object({
    type: type("candidate"),
    ...negotiation,
    offerer: v.boolean(),
    candidate: v.object({
      candidate: v.string(),
      sdpMid: v.nullish(v.string()),
      sdpMLineIndex: v.nullish(count),
      usernameFragment: v.nullish(v.string()),
    }),
  }),
  v.object({ type: type("decline"), epoch: count }),
  v.object({
    type: type("refuse"),
    reason: v.pipe(
      name,
      v.transform((reason) => reason as LobbyErrorReason),
    ),
    detail: v.optional(text(0, MAX_NOTE)),
  }),
  v.object({ type: type("frame"), frame: text(1, MAX_NOTE) }),
  ...(["cancel", "host-lost", "host-heard"] as const).map((note) => v.object({ type: type(note) })),
]);

const id = count;
const clientMessage = v.variant("type", [
  v.object({ type: type("signal"), from: address, to: address, signal }),
  v.object({ type: type("call"), secret, signal }),
  v.object({ type: v.picklist(["ping", "pong"]) }),
  v.object({
    type: type("list"),
    id,
    watch: v.optional(count),
    query: checkedBy(checkQuery),
  }),
  v.object({
    type: type("hello"),
    id,
    protocol: count,
    game: name,
    version: name,
    device: name,
    sessionProtocol: v.optional(count),
  }),
  v.object({
    type: type("host"),
    id,
    secret,
    seed: secret,
    epoch: count,
    lobby: v.object({
      name,
      hostName: v.optional(text(0, MAX_NAME), ""),
      players: integer(0, MAX_PLAYERS),
      maxPlayers: integer(1, MAX_PLAYERS),
      open: v.boolean(),
      private: v.boolean(),
      locked: v.boolean(),
      data: lobbyData,
    }),
    members: v.pipe(v.array(address), v.maxLength(MAX_MACHINES)),
    unless: v.optional(
      v.object({
        filter: checkedBy(checkFilter),
        seats: v.optional(count, 1),
        skip: v.pipe(v.array(name), v.maxLength(32)),
      }),
    ),
  }),
  v.object({
    type: type("join"),
    id,
    secret,
    lobby: v.optional(text(0, MAX_NAME)),
    code: v.optional(text(0, MAX_NAME)),
    password: v.optional(text(0, MAX_NAME)),
    players: v.optional(count),
  }),
  v.object({ type: type("locate"), id, seed: secret }),
  v.object({ type: type("attach"), id, secret }),
  v.object({ type: type("unwatch"), watch: count }),
  v.object({ type: type("unlist"), from: address, forGood: v.boolean() }),
  v.object({ type: type("detach"), from: address }),
]);

/** The message without any key that the protocol does not know, or what is wrong with it. */
export function parseClientMessage(json: string): ClientMessage | string {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return "not JSON";
  }
  const result = v.safeParse(clientMessage, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue) ?? "message";
  if (path === "type") return "type: no such message";
  // Valibot's own message quotes the input, which may be a secret.
  return `${path}: ${issue.type === "check" || issue.type === "raw_transform" ? issue.message : `expected ${issue.expected ?? issue.type}`}`;
}
