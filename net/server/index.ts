export { UdpHost, type UdpHostOptions } from "../transport/udp.ts";
export { startGateway, type Gateway, type GatewayOptions } from "./gateway/gateway.ts";
export type { IceOptions } from "./ice-servers.ts";
export type { ServerLimits } from "./limits.ts";
export { createLobbyHub, type LobbyHub, type LobbyHubOptions } from "./lobby-hub.ts";
export { startLobbyServer, type LobbyServer, type LobbyServerOptions } from "./lobby-server.ts";
export { jsonLog, type Log, type LogLevel } from "./log.ts";
