// Runs in the browser.
import { gatewayLink } from "../../../../net/transport/gateway-link.ts";
import { LinkHost } from "../../../../net/transport/link-host.ts";
import { inspect, type Seen } from "../../enet/libenet/patterned.ts";

export { patterned } from "../../enet/libenet/patterned.ts";

export async function connect(url: string) {
  const host = new LinkHost({ channels: 3 });
  const messages: Seen[] = [];
  const endings: string[] = [];
  host.on("message", (_, channel, bytes, delivery) => messages.push(inspect(channel, bytes, delivery)));
  host.on("disconnect", (_, reason, data) => endings.push(`${reason} ${data}`));
  host.attach("server", await gatewayLink(url));
  const peer = host.connect("server", { data: 77 });
  peer.setTimeout({ minimum: 60_000, maximum: 60_000 });
  return { host, peer, messages, endings };
}
