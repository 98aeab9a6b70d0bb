export { connectDirectory } from "./connect-directory.ts";
export { connectTabs } from "./connect-tabs.ts";
export { hostByInvitation, joinByInvitation, type Invitation } from "./invitation.ts";
export { inviteCode, inviteLink } from "./invite-link.ts";
export type {
  Directory,
  DirectoryOptions,
  DirectoryStatus,
  GameOptions,
  LobbyFilter,
  LobbyPage,
  LobbyQuery,
  QuickPlayOptions,
} from "./types.ts";
