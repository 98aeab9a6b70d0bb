export { deflate } from "./deflate.ts";
export {
  loadIdentity,
  verifyPlayer,
  verifySignature,
  type Identity,
  type IdentityOptions,
  type VerifyingSession,
} from "./identity/index.ts";
export { LobbyError, type LobbyErrorReason } from "./lobby-error.ts";
export {
  RequestError,
  type RequestAnswer,
  type RequestContext,
  type RequestErrorReason,
  type Requesting,
  type RequestOptions,
  type RequestPayload,
  type UntypedRequests,
} from "./requests/index.ts";
export type { EventsOf, InvalidData, Schemas, UntypedSchemas, WithSchemas } from "./schemas/index.ts";
export type {
  Admitted,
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
  NewPlayer,
  Path,
  Player,
  PlayerOptions,
  PlayerStatistics,
  SendOptions,
  Session,
  SessionNotices,
  SessionStatus,
  Untyped,
} from "./types.ts";
export * from "./rounds/index.ts";
