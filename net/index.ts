export * from "./codec/index.ts";
export * from "./enet/index.ts";
export { dataChannelLink, openDataChannel } from "./transport/data-channel.ts";
export { gatewayLink, type GatewayLinkOptions } from "./transport/gateway-link.ts";
export { LinkHost, type Link, type LinkEvents, type LinkHostOptions } from "./transport/link-host.ts";
export type { Clock } from "./transport/clock.ts";
export { realClock } from "./transport/real-clock.ts";
export { VirtualClock } from "./transport/virtual-clock.ts";
export {
  SimulatedNetwork,
  type LinkConditions,
  type SimulatedNetworkOptions,
} from "./transport/simulated-link.ts";
export {
  createInterpolator,
  type Interpolator,
  type InterpolatorOptions,
  type StateChange,
  type StateHints,
} from "./state/index.ts";
export * from "./lobby/index.ts";
export * from "./session/index.ts";
