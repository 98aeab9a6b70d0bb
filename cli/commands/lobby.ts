import { defaultLimits, type ServerLimits } from "../../net/server/limits.ts";
import { startLobbyServer } from "../../net/server/lobby-server.ts";
import { jsonLog, LOG_LEVELS } from "../../net/server/log.ts";
import { RedisError } from "../../net/server/redis-bus.ts";
import { CommandError, defineCommand, UsageError } from "../command.ts";
import { parseInteger, parsePort } from "../number-flags.ts";
import { onShutdown } from "../shutdown.ts";

const LIMIT_HELP: Record<keyof ServerLimits, string> = {
  connections: "Connections to this instance",
  connectionsPerAddress: "Connections from one network address",
  lobbies: "Lobbies in all",
  lobbiesPerAddress: "Lobbies hosted from one network address",
  messageBytes: "Size of one message",
  messagesPerSecond: "Messages from one connection",
  guessesPerMinute: "Unknown codes, password tries and new lobbies from one address",
  relayBytesPerSecond: "Relayed bytes from one machine to another; 0 turns the relay off",
  backlogBytes: "Bytes waiting for a slow reader before it is dropped",
};

const LIMIT_NAMES = Object.keys(LIMIT_HELP) as (keyof ServerLimits)[];
const flagOf = (limit: string) => `max-${limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const LIMIT_FLAGS = Object.fromEntries(
  LIMIT_NAMES.map((limit) => {
    const env = `PADDOCK_${flagOf(limit).toUpperCase().replaceAll("-", "_")}`;
    return [
      flagOf(limit),
      { value: "N", help: LIMIT_HELP[limit], default: String(defaultLimits[limit]), env },
    ];
  }),
) as Record<`max-${string}`, { value: string; help: string; default: string }>;

export const command = defineCommand({
  name: "lobby",
  summary: "Run the lobby server: directory, signalling and relay",
  flags: {
    port: { value: "N", help: "Port to listen on", default: "8080", env: "PORT" },
    host: {
      value: "ADDRESS",
      help: "Address to bind; 0.0.0.0 for all",
      default: "127.0.0.1",
      env: "PADDOCK_HOST",
    },
    static: { value: "DIR", help: "Also serve this folder, such as the built game", env: "PADDOCK_STATIC" },
    origin: {
      value: "ORIGIN",
      help: "Allow only pages of these origins",
      multiple: true,
      env: "PADDOCK_ORIGINS",
    },
    "trusted-proxies": {
      value: "N",
      help: "Proxies in front that append to X-Forwarded-For",
      default: "0",
      env: "PADDOCK_TRUSTED_PROXIES",
    },
    redis: { value: "URL", help: "Act as one with the other instances on this Redis", env: "PADDOCK_REDIS" },
    stun: { value: "URL", help: "STUN server for players", multiple: true, env: "PADDOCK_STUN" },
    turn: { value: "URL", help: "TURN server for players", multiple: true, env: "PADDOCK_TURN" },
    "turn-secret": { value: "SECRET", help: "The static-auth-secret of coturn", env: "PADDOCK_TURN_SECRET" },
    "turn-lifetime": {
      value: "SECONDS",
      help: "How long a TURN credential is good",
      default: "3600",
      env: "PADDOCK_TURN_LIFETIME",
    },
    "log-level": { value: "LEVEL", help: LOG_LEVELS.join(", "), default: "info", env: "PADDOCK_LOG_LEVEL" },
    ...LIMIT_FLAGS,
  },
  async run(flags) {
    const level = LOG_LEVELS.find((name) => name === flags["log-level"]);
    if (!level)
      throw new UsageError(
        `--log-level must be one of ${LOG_LEVELS.join(", ")}, not "${flags["log-level"]}"`,
      );
    const secret = flags["turn-secret"];
    if (flags.turn.length > 0 && !secret)
      throw new UsageError("--turn needs --turn-secret or PADDOCK_TURN_SECRET");
    const lifetime = parseInteger("--turn-lifetime", flags["turn-lifetime"], 1);
    const limitOf = (limit: keyof ServerLimits) => {
      const flag = flagOf(limit);
      return parseInteger(
        `--${flag}`,
        flags[flag as keyof typeof flags] as string,
        limit === "relayBytesPerSecond" ? 0 : 1,
      );
    };

    const server = await startLobbyServer({
      port: parsePort(flags.port),
      host: flags.host,
      static: flags.static,
      origins: flags.origin,
      trustedProxies: parseInteger("--trusted-proxies", flags["trusted-proxies"], 0),
      redis: flags.redis,
      stun: flags.stun,
      turn: secret && flags.turn.length > 0 ? { urls: flags.turn, secret, lifetime } : undefined,
      limits: Object.fromEntries(LIMIT_NAMES.map((limit) => [limit, limitOf(limit)])),
      log: jsonLog(level),
    }).catch((error: unknown) => {
      if (error instanceof RangeError) throw new UsageError(error.message);
      throw error instanceof RedisError ? new CommandError(error.message) : error;
    });
    onShutdown(server.close);
  },
});
