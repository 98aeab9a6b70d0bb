import type { StandardSchemaV1 } from "@standard-schema/spec";

/* eslint-disable @typescript-eslint/no-explicit-any -- what no schema describes stays untyped */

/**
 * Checks for what other machines send, in any library that follows Standard Schema, such as Valibot, Zod or
 * ArkType. What fails is dropped, with an `invalid` notice. A schema must not be asynchronous.
 */
export interface Schemas {
  /** By event name. Listeners get the schema's output. An event that is not named here is not checked. */
  events?: Readonly<Record<string, StandardSchemaV1>>;
  /** The payload of each request, by name. Handlers get the schema's output. */
  requests?: Readonly<Record<string, StandardSchemaV1>>;
  /** A player's whole `data`, which the host checks at each change. It starts as `{}` unless the game gives more. */
  playerData?: StandardSchemaV1;
}

/** Something that another machine sent, and that was dropped because it failed its schema. */
export interface InvalidData<Sender> {
  /** What it was. */
  readonly kind: "event" | "request" | "player-data";
  /** The event's or the request's name. Empty for player data. */
  readonly name: string;
  /** Who sent it. */
  readonly from: Sender;
  /** What the schema found. */
  readonly issues: readonly StandardSchemaV1.Issue[];
  /** All of this in one line, for a log. */
  readonly message: string;
}

/** What a schema gives. */
export type SchemaOutput<Schema> = Schema extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Schema>
  : never;

/** A session's `Events` type, from its schemas. */
export type EventsOf<Given> = Given extends { events: infer Events }
  ? { -readonly [Name in keyof Events]: SchemaOutput<Events[Name]> }
  : Record<string, any>;

/** A session's `Requests` type, from its schemas. Answers are untyped. */
export type RequestsOf<Given> = Given extends { requests: infer Requests }
  ? { -readonly [Name in keyof Requests]: (payload: SchemaOutput<Requests[Name]>) => any }
  : Record<string, (payload: any) => any>;

/** A session's player data type, from its schemas. */
export type PlayerDataOf<Given> = Given extends { playerData: infer Schema }
  ? SchemaOutput<Schema>
  : Record<string, any>;
