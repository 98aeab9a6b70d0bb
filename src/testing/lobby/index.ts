export type { Directory, GameOptions } from "../../../net/lobby/index.ts";
export type { Session } from "../../../net/session/index.ts";
export type { Clock } from "../../../net/transport/clock.ts";
export type { LinkConditions } from "../../../net/transport/link-model.ts";
export { Page } from "./page.ts";
export { DEFAULT_DELAY, SERVER, World } from "./world.ts";
