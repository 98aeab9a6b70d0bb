export { deflate } from "./deflate.ts";
export { LobbyError, type LobbyErrorReason } from "./lobby-error.ts";
export type {
  Authenticator,
  Compression,
  HostingOptions,
  JoiningOptions,
  LeaveReason,
  LobbyData,
  LobbyInfo,
  LobbySettings,
  Login,
  LoginRequest,
  Path,
  Player,
  PlayerOptions,
  SendOptions,
  Session,
  SessionNotices,
  SessionStatus,
  Untyped,
} from "./types.ts";
