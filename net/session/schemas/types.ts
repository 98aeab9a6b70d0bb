import type { StandardSchemaV1 } from "@standard-schema/spec";

import type { RequestPayload, UntypedRequests } from "../requests/types.ts";

/* eslint-disable @typescript-eslint/no-explicit-any -- what no schema describes stays untyped */

/**
 * Checks for what other machines send, in any library that follows Standard Schema, such as Valibot, Zod or
 * ArkType. What fails is dropped, with an `invalid` notice. A schema must not be asynchronous.
 */
export interface Schemas<
  Events = Record<string, any>,
  Data = Record<string, any>,
  Requests = UntypedRequests,
> {
  /** By event name. Listeners get the schema's output. An event that is not named here is not checked. */
  events?: { readonly [Name in keyof Events]?: StandardSchemaV1<unknown, Events[Name]> };
  /** The payload of each request, by name. Handlers get the schema's output. */
  requests?: {
    readonly [Name in keyof Requests]?: StandardSchemaV1<
      unknown,
      Requests[Name] | RequestPayload<Requests[Name]>
    >;
  };
  /** A player's whole `data`, which the host checks at each change. It starts as `{}` unless the game gives more. */
  playerData?: StandardSchemaV1<unknown, Partial<Data>>;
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

/** The option from which a session's types are inferred, unless they are given. */
export interface WithSchemas<Events, Data, Requests> {
  /** Checks events, requests and player data on arrival. */
  schemas?: Schemas<Events, Data, Requests>;
}

/** The `Events` type that some schemas describe, for use as in `Room<EventsOf<typeof schemas>>`. */
export type EventsOf<Given extends { events: Record<string, StandardSchemaV1> }> = {
  -readonly [Name in keyof Given["events"]]: StandardSchemaV1.InferOutput<Given["events"][Name]>;
};

/** Schemas that say nothing of a session's types, which are then taken from elsewhere. */
export type UntypedSchemas = Schemas<any, any, any>;
