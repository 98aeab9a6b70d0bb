// The screens name these, and may reach net/ only through this folder.
export type { LobbyFilter, LobbyQuery } from "../../net/lobby/index.ts";
export type { HostingOptions, LobbyInfo, LoginRequest, Untyped } from "../../net/session/index.ts";
export type { Vote, VoteChoice } from "../../net/session/rounds/index.ts";
export { votesToKick } from "../../net/session/rounds/voting.ts";
