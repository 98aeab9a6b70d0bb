import { relayUrl } from "../../net/lobby/nostr/options.ts";
import { SOCKET_PATH } from "../../net/lobby/protocol.ts";
import { iceServersFor } from "../../net/server/ice-servers.ts";
import { defineCommand, UsageError } from "../command.ts";
import { checkIceServer, parseIceUrl, type IceServer } from "../doctor/ice-server.ts";
import { checkLobbyServer } from "../doctor/lobby-server.ts";
import { checkNostrRelay } from "../doctor/nostr-relay.ts";
import { formatReport, hasProblem, type Checkup } from "../doctor/report.ts";

function parseServer(text: string): URL {
  const url = /^(http|ws)s?:\/\//.test(text) && URL.canParse(text) && new URL(text.replace(/^http/, "ws"));
  if (!url) throw new UsageError(`--server must start with http(s):// or ws(s)://, unlike "${text}"`);
  if (url.pathname === "/") url.pathname = SOCKET_PATH;
  url.hash = "";
  return url;
}

function parseRelay(text: string): string {
  try {
    return relayUrl(text);
  } catch {
    throw new UsageError(`--relay must start with wss:// or ws://, unlike "${text}"`);
  }
}

function parseIce(kind: "stun" | "turn", url: string): string {
  if (parseIceUrl(url)?.kind === kind) return url;
  throw new UsageError(`--${kind} must be ${kind}:HOST[:PORT] or ${kind}s:HOST[:PORT], not "${url}"`);
}

async function checkServerAndItsIce(url: URL, origin: string | undefined): Promise<Checkup[]> {
  const checkup = await checkLobbyServer(url, origin);
  const named = await Promise.all(checkup.iceServers.map(checkIceServer));
  return [checkup, ...named.map((each) => ({ ...each, title: `${each.title}, named by the lobby server` }))];
}

export const command = defineCommand({
  name: "doctor",
  summary: "Check a game's lobby server, Nostr relays, and STUN and TURN servers",
  flags: {
    server: {
      value: "URL",
      help: "A lobby server. The ICE servers that it names are checked too",
      multiple: true,
    },
    relay: { value: "URL", help: "A Nostr relay", multiple: true },
    stun: { value: "URL", help: "A STUN server, as stun:HOST[:PORT]", multiple: true },
    turn: { value: "URL", help: "A TURN server, as turn:HOST[:PORT][?transport=tcp]", multiple: true },
    "turn-username": { value: "NAME", help: "For the TURN servers" },
    "turn-credential": { value: "PASSWORD", help: "For the TURN servers", env: "PADDOCK_TURN_CREDENTIAL" },
    "turn-secret": {
      value: "SECRET",
      help: "coturn's shared secret, in place of those two",
      env: "PADDOCK_TURN_SECRET",
    },
    origin: { value: "URL", help: "Ask as a page of this origin would" },
  },
  async run(flags) {
    const servers = flags.server.map(parseServer);
    const relays = flags.relay.map(parseRelay);
    const secret = flags["turn-username"] ? undefined : flags["turn-secret"];
    const { username, credential } = secret
      ? iceServersFor({ turn: { urls: flags.turn, secret } })[0]!
      : { username: flags["turn-username"], credential: flags["turn-credential"] };
    const iceServers: IceServer[] = [
      ...flags.stun.map((url) => ({ url: parseIce("stun", url) })),
      ...flags.turn.map((url) => ({ url: parseIce("turn", url), username, credential })),
    ];
    if (servers.length + relays.length + iceServers.length === 0)
      throw new UsageError("there is nothing to check. Give --server, --relay, --stun or --turn");
    if (flags.origin !== undefined && !URL.canParse(flags.origin))
      throw new UsageError(`--origin must be like https://game.example, not "${flags.origin}"`);
    const origin = flags.origin && new URL(flags.origin).origin;

    const checkups = await Promise.all([
      ...servers.map((url) => checkServerAndItsIce(url, origin)),
      ...relays.map((url) => checkNostrRelay(url, origin)),
      ...iceServers.map(checkIceServer),
    ]);
    console.log(formatReport(checkups.flat()));
    if (checkups.flat().some(hasProblem)) process.exitCode = 1;
  },
});
