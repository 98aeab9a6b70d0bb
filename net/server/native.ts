export { UdpHost, type UdpHostOptions } from "../transport/udp.ts";
export { startGateway, type Gateway, type GatewayOptions } from "./gateway/gateway.ts";
