import type { Delivery } from "../enet/index.ts";
import type { LobbyErrorReason } from "./lobby-error.ts";
import type { Change } from "./patch.ts";
import type { Room } from "./room.ts";

/** Each ENet packet of a session is one frame: a MessagePack array that starts with its kind. */
export const SESSION_PROTOCOL = 1;

export const HELLO = 0;
export const WELCOME = 1;
export const PATCH = 2;
export const PLAYER_DATA = 3;
export const MESSAGE = 4;
export const END = 5;

export interface Hello {
  protocol: number;
  compression: boolean;
  name: string;
  data: object;
  /** The rest is absent when a seated player greets a new host. */
  key?: string;
  password?: string;
  credentials?: unknown;
}

export type MessageFrame = [
  kind: typeof MESSAGE,
  /** The host writes this itself, whatever a guest put there. */
  from: number,
  /** Counts a sender's reliable messages, so that one sent again to a new host arrives once. */
  sequence: number,
  /** Null for raw bytes. */
  name: string | null,
  payload: Uint8Array,
  to?: readonly number[] | null,
  except?: readonly number[],
];

export type Frame =
  | [kind: typeof HELLO, hello: Hello]
  | [kind: typeof WELCOME, id: number, room: Room, compression: boolean]
  | [kind: typeof PATCH, changes: Change[]]
  | [kind: typeof PLAYER_DATA, data: object]
  | MessageFrame
  | [kind: typeof END, reason: LobbyErrorReason, detail: string];

/** A game's message, with how it travels. */
export interface Message {
  frame: MessageFrame;
  channel: number;
  delivery: Delivery;
}

export const isAddressedTo = ([, , , , , to, except]: MessageFrame, id: number): boolean =>
  (!to || to.includes(id)) && !except?.includes(id);
