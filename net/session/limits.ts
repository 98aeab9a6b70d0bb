export const MAX_PLAYERS = 64;
export const MAX_SPECTATORS = 64;
export const MAX_PLAYER_NAME = 32;
/** For a lobby's name and password, a game's name and version, an event's name, and an address. */
export const MAX_NAME = 64;
export const MAX_KICK_REASON = 256;
export const MAX_LOBBY_DATA_BYTES = 1024;
/** For a player's data, and for their account. */
export const MAX_PLAYER_DATA_BYTES = 4096;
export const MAX_PRIVATE_STATE_BYTES = 64 << 10;
/** For one event. */
export const MAX_PAYLOAD_BYTES = 4 << 20;
/** Holds the largest state, with the roster and the private states beside it. */
export const MAX_FRAME_BYTES = 16 << 20;
/** What may wait to be sent to one machine. */
export const MAX_QUEUED_BYTES = 32 << 20;
/** What is kept to send again after a change of host. Half a queue, so that doing so cannot overflow one. */
export const MAX_KEPT_BYTES = MAX_QUEUED_BYTES / 2;

/** A join ends after this many milliseconds without progress. */
export const CONNECT_TIMEOUT = 30_000;
