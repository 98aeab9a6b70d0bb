import { startGateway } from "../../net/server/gateway/gateway.ts";
import { CommandError, defineCommand, UsageError } from "../command.ts";
import { parseInteger, parsePort } from "../number-flags.ts";
import { onShutdown } from "../shutdown.ts";

function parsePortRange(text: string): [number, number] {
  const [first, last, ...rest] = text.split("-");
  if (!first || !last || rest.length > 0)
    throw new UsageError(`--rtc-ports must be FIRST-LAST, not "${text}"`);
  const from = parseInteger("--rtc-ports", first, 1, 65535);
  return [from, parseInteger("--rtc-ports", last, from, 65535)];
}

export const command = defineCommand({
  name: "gateway",
  summary: "Let browsers reach one native ENet server over WebRTC",
  flags: {
    target: { value: "HOST:PORT", help: "The ENet server; required" },
    port: { value: "N", help: "The HTTP port that pages connect to", default: "8090", env: "PORT" },
    host: {
      value: "ADDRESS",
      help: "The address for HTTP; 0.0.0.0 is every interface",
      default: "127.0.0.1",
    },
    origin: { value: "URL", help: "Take only pages of this origin", multiple: true },
    "max-clients": { value: "N", help: "Browsers at one time", default: "256" },
    "public-address": { value: "IP", help: "This machine's address from outside, if behind a NAT" },
    "rtc-ports": { value: "FIRST-LAST", help: "The UDP ports for WebRTC, one a browser" },
  },
  async run(flags) {
    if (flags.target === undefined) throw new UsageError("--target HOST:PORT is missing");
    const gateway = await startGateway({
      target: flags.target,
      port: parsePort(flags.port),
      host: flags.host,
      origins: flags.origin,
      maxClients: parseInteger("--max-clients", flags["max-clients"], 1),
      publicAddress: flags["public-address"],
      rtcPorts: flags["rtc-ports"] === undefined ? undefined : parsePortRange(flags["rtc-ports"]),
    }).catch((error: NodeJS.ErrnoException) => {
      // Errors of the system, such as a busy port, are worded in one place for all commands.
      throw error.syscall ? error : new CommandError(error.message);
    });
    console.log(`Gateway to ${flags.target} at ${gateway.url}`);
    onShutdown(() => gateway.close());
  },
});
