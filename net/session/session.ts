import { encodeValue } from "../codec/index.ts";
import { kindOf } from "../codec/kind-of.ts";
import { checkInteger } from "../enet/checks.ts";
import { checkRecord, checkSize, checkText } from "./checks.ts";
import { isAddressedTo, MESSAGE, type Message } from "./frames.ts";
import { HostRole } from "./host-role.ts";
import { MAX_KICK_REASON, MAX_NAME, MAX_PAYLOAD_BYTES, MAX_PLAYER_DATA_BYTES } from "./limits.ts";
import { LobbyError } from "./lobby-error.ts";
import { changeSettings } from "./lobby-settings.ts";
import type { Member } from "./member.ts";
import { hostOf } from "./room.ts";
import type { SendOptions, Session } from "./types.ts";

/** The face that a game sees: checks what it is given, and passes it to the member's current role. */
export function createSession(member: Member): Session {
  let sequence = 0;
  const isClosed = () => member.status === "closed";

  function asHost(method: string): HostRole {
    if (isClosed()) throw new Error(`${method}() needs a session that is not closed`);
    if (member.role instanceof HostRole) return member.role;
    throw new Error(`Only the host may call ${method}(); check session.isHost`);
  }

  function send(name: string | null, payload: Uint8Array, options: SendOptions = {}): void {
    const { to, except, channel = 0, delivery = "reliable" } = options;
    checkInteger("channel", channel, 0, member.room.channels - 1);
    checkSize("The message", payload, MAX_PAYLOAD_BYTES);
    if (!["reliable", "unreliable", "unsequenced"].includes(delivery))
      throw new RangeError(`There is no delivery "${delivery}"`);
    const ids = (some: number | readonly number[]) =>
      [some].flat().map((id) => checkInteger("A player id", id, 0, 2 ** 32));
    // A game loop may run once more before it hears of the end.
    if (isClosed()) return;
    const isReliable = delivery === "reliable";
    const message: Message = {
      frame: [
        MESSAGE,
        member.id,
        isReliable ? ++sequence : 0,
        name,
        payload,
        to === undefined ? null : ids(to),
        ids(except ?? []),
      ],
      channel,
      delivery,
    };
    const sent = member.role.send(message);
    if (isReliable && member.room.migration) member.outbox.add(message, member.room, sent);
    if (isAddressedTo(message.frame, member.id)) queueMicrotask(() => member.inbox.receive(message));
  }

  return {
    get lobby() {
      return member.lobby;
    },
    get players() {
      return member.players;
    },
    get me() {
      return member.me;
    },
    get host() {
      return hostOf(member.room);
    },
    get isHost() {
      return member.role instanceof HostRole;
    },
    get state() {
      return member.room.state;
    },
    get status() {
      return member.status;
    },
    get path() {
      return member.me.path;
    },
    get ended() {
      return member.ended;
    },

    on: (name, listener) => member.events.add(name, listener),
    watch: (notice, listener) => member.notices.add(notice, listener),
    emit: (name, payload, options) =>
      send(checkText("An event's name", name, MAX_NAME), encodeValue(payload), options),
    sendBytes(bytes, options) {
      if (kindOf(bytes) !== "Uint8Array") throw new TypeError("sendBytes() takes a Uint8Array");
      send(null, new Uint8Array(bytes), options);
    },

    setPlayerData(patch) {
      const { settings } = member;
      settings.playerData = checkRecord(
        "playerData",
        { ...settings.playerData, ...patch },
        MAX_PLAYER_DATA_BYTES,
      );
      if (!isClosed()) member.role.sendPlayerData();
    },
    setState(change) {
      const role = asHost("setState");
      const { state } = member.room;
      const next = typeof change === "function" ? structuredClone(state) : { ...state, ...change };
      if (typeof change === "function") change(next);
      role.commit({ ...member.room, state: checkRecord("The state", next, MAX_PAYLOAD_BYTES) });
    },
    update: (change) =>
      asHost("update").commit({ ...member.room, settings: changeSettings(change, member.room.settings) }),
    kick: (id, reason = "") => asHost("kick").kick(id, checkText("The reason", reason, MAX_KICK_REASON, 0)),
    leave: () => member.close(() => member.role.leave()),
    async close() {
      const role = isClosed() ? undefined : asHost("close");
      return member.close(() => role?.leave(new LobbyError("closed")));
    },
  };
}
