// The screens name these types, and may reach net/ only through this folder.
export type { LobbyFilter } from "../../net/lobby/index.ts";
export type { HostingOptions, LobbyInfo, Untyped } from "../../net/session/index.ts";
