export type { CommandProblem, CommandSummary } from "./chat-commands.ts";
export type { Chat, ChatAuthor, ChatLine, ChatProblem, PlayerNews } from "./chat.ts";
export type { DirectoryConnection } from "./directory-connection.ts";
export type { OwnName } from "./own-name.ts";
export { createLobbyList, type LobbyList } from "./lobby-list.ts";
export {
  createOnline,
  type EnterOptions,
  type GroupOptions,
  type Online,
  type OnlineOptions,
  type OnlineStatus,
} from "./online.ts";
export type { Profile } from "./profile-cache.ts";
export { createProfiles, type Profiles, type ProfilesOptions } from "./profiles.ts";
export { createRoom, type ChatCommand, type Room, type RoomOptions, type RoomPlayer } from "./room.ts";
export * from "./phone/index.ts";
export type { CommandDefinition } from "./chat-commands.ts";
