export const MAX_PLAYERS = 64;
export const MAX_PLAYER_NAME = 32;
/** For a lobby's name and password, a game's name and version, and an event's name. */
export const MAX_NAME = 64;
export const MAX_KICK_REASON = 256;
export const MAX_LOBBY_DATA_BYTES = 1024;
export const MAX_PLAYER_DATA_BYTES = 4096;
/** For one event, and for the whole replicated state. */
export const MAX_PAYLOAD_BYTES = 4 << 20;
/** What may wait to be sent to one player. */
export const MAX_QUEUED_BYTES = 32 << 20;

export const JOIN_KEY_LIFETIME = 45_000;
export const CONNECT_TIMEOUT = 30_000;
/** ENet pings twice a second, so this much silence is no chance. */
export const INTERRUPTED_AFTER = 3000;
/** Covers an outage of 30 seconds, and finding each other again after it. */
export const SEAT_KEPT_FOR = 40_000;
