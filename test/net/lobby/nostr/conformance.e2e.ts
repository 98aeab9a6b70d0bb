import { connectNostr } from "solid-paddock/net";
import { onTestFinished } from "vitest";
import { startNostrRelay } from "../../../support/nostr-relay.ts";
import { describeDirectory } from "../conformance.ts";

// The players connect by node-datachannel, since Nostr has no relay for game traffic.
describeDirectory("two Nostr relays", {
  nearby: false,
  async start() {
    const relays = [await startNostrRelay(), await startNostrRelay({ matchesTags: true })];
    onTestFinished(async () => void (await Promise.all(relays.map((relay) => relay.close()))));
    return { connect: (options) => connectNostr({ ...options, relays: relays.map(({ url }) => url) }) };
  },
});
