import { connectDirectory, connectTabs } from "solid-paddock/net";
import { serve } from "../server/raw-client.ts";
import { describeDirectory } from "./conformance.ts";

describeDirectory("the lobby server", {
  nearby: true,
  async start() {
    const { url } = await serve();
    return { connect: (options) => connectDirectory({ ...options, url, webRtc: false }) };
  },
});

describeDirectory("tabs", { nearby: true, start: async () => ({ connect: connectTabs }) });
