export type { Chat, ChatLine, ChatProblem } from "./chat.ts";
export { createLobbyList, type LobbyList } from "./lobby-list.ts";
export {
  createOnline,
  type EnterOptions,
  type Online,
  type OnlineOptions,
  type OnlineStatus,
} from "./online.ts";
export type { Profile } from "./profile-cache.ts";
export { createProfiles, type Profiles, type ProfilesOptions } from "./profiles.ts";
export { createRoom, type ChatCommand, type Room, type RoomOptions, type RoomPlayer } from "./room.ts";
export * from "./phone/index.ts";
