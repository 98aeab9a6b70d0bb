// All in UTF-16 units, as text fields count.
export {
  MAX_KICK_REASON,
  MAX_NAME as MAX_LOBBY_NAME,
  MAX_NAME as MAX_PASSWORD,
  MAX_PLAYER_NAME,
} from "../../net/session/limits.ts";
export const MAX_CHAT_LENGTH = 300;
