export { connectNostr } from "./connect-nostr.ts";
export type { NostrOptions } from "./options.ts";
