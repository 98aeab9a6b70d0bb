import type { Bus } from "../service/bus.ts";
import { newInstanceName } from "../service/cluster.ts";

/** Joins the tabs of one origin that use the same channel name. */
export function openChannelBus(name: string): Bus & { close(): void } {
  const channel = new BroadcastChannel(name);
  const instance = newInstanceName();
  let isUp = true;
  return {
    instance,
    get isUp() {
      return isUp;
    },
    listen(receive) {
      channel.onmessage = ({ data: [to, message] }) => (to ?? instance) === instance && receive(message);
    },
    send: (to, message) => isUp && channel.postMessage([to, message]),
    close() {
      isUp = false;
      channel.close();
    },
  };
}
