export { listingOf } from "./core/lobby.ts";
