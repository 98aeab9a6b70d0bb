export { connectDirectory } from "./server/connect-directory.ts";
export { connectTabs } from "./tabs/connect-tabs.ts";
export * from "./invitations/index.ts";
export { inviteCode, inviteLink } from "./invite-link.ts";
export type { Directory, DirectoryOptions, DirectoryStatus, GameOptions, QuickPlayOptions } from "./types.ts";
export type {
  LobbyFilter,
  LobbyPage,
  LobbyQuery,
  LobbySort,
  LobbySortKey,
  NumberRange,
  ValueFilter,
} from "./query/types.ts";
export * from "./nostr/index.ts";
