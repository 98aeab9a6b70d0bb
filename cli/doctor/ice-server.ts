import { createHash } from "node:crypto";
import { isLoopback, ok, problem, warning, type Checkup, type Finding } from "./report.ts";
import { openStunClient, type StunClient, type StunTarget } from "./stun-client.ts";
import { encodeRequest, METHODS, type StunAnswer } from "./stun-message.ts";

export interface IceServer {
  url: string;
  username?: string;
  credential?: string;
}

/** The protocol number of UDP, which is what a TURN server relays. */
const requestedTransport = Buffer.from([17, 0, 0, 0]);
const UNAUTHORIZED = 401;

const isPrivate = (address: string): boolean =>
  isLoopback(address) || /^(10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|f[cd][\da-f]{2}:)/i.test(address);

export function parseIceUrl(url: string): (StunTarget & { kind: "stun" | "turn" }) | undefined {
  const parts =
    /^(stun|turn)(s?):(?:([\w.-]+)|\[([\da-f:]+)\])(?::(\d{1,5}))?(?:\?transport=(udp|tcp))?$/.exec(
      url.toLowerCase(),
    );
  if (!parts) return undefined;
  const [, kind, secure, name, ipv6, given, transport = "udp"] = parts;
  const port = Number(given ?? (secure ? 5349 : 3478));
  if (port < 1 || port > 65_535) return undefined;
  return {
    kind: kind as never,
    host: (name ?? ipv6)!,
    port,
    transport: secure ? "tls" : (transport as never),
  };
}

/** Gets a relayed address as a player would, and gives it back. */
async function allocate(
  client: StunClient,
  { username = "", credential = "" }: IceServer,
): Promise<StunAnswer> {
  const challenge = await client.ask(encodeRequest(METHODS.allocate, { requestedTransport }));
  const { realm, nonce } = challenge.attributes;
  if (challenge.error?.code !== UNAUTHORIZED || !realm || !nonce || !username) return challenge;
  const login = { username: Buffer.from(username), realm, nonce };
  const key = createHash("md5").update(`${username}:${realm}:${credential}`).digest();
  const answer = await client.ask(encodeRequest(METHODS.allocate, { requestedTransport, ...login }, key));
  const release = encodeRequest(METHODS.refresh, { lifetime: Buffer.alloc(4), ...login }, key);
  if (!answer.error) await client.ask(release).catch(() => {});
  return answer;
}

function judgeAllocation(answer: StunAnswer, server: IceServer, host: string): Finding {
  const { error } = answer;
  const address = answer.address("relayedAddress");
  if (error?.code === UNAUTHORIZED && !server.username)
    return problem("needs credentials", "Give --turn-secret, or --turn-username and --turn-credential.");
  if (error?.code === UNAUTHORIZED)
    return problem(
      "refuses the credentials",
      "Check the secret or the password, and the clocks if they have an expiry.",
    );
  if (error || !address)
    return problem(
      `gives no relayed address (${error?.code} ${error?.words})`,
      "Check its quotas and its range of ports.",
    );
  if (isPrivate(address) && !isPrivate(host))
    return warning(`relays from the private address ${address}`, "Behind a NAT, coturn needs external-ip.");
  return ok(`relays traffic, from ${address}`);
}

export async function checkIceServer(server: IceServer): Promise<Checkup> {
  const target = parseIceUrl(server.url);
  const title = `${target?.kind.toUpperCase() ?? "ICE"} server ${server.url}`;
  const checkup: Checkup = { title, findings: [], abilities: [] };
  const { findings, abilities } = checkup;
  if (!target)
    return { ...checkup, findings: [problem("is no STUN or TURN address", "Write it as stun:HOST[:PORT].")] };
  let client: StunClient | undefined;
  try {
    client = await openStunClient(target);
    const answer = await (target.kind === "turn"
      ? allocate(client, server)
      : client.ask(encodeRequest(METHODS.binding, {})));
    const seenAs = answer.address("mappedAddress");
    if (seenAs) {
      findings.push(ok(`tells players their public address; this machine's is ${seenAs}`));
      abilities.push("stun");
    }
    if (target.kind === "turn") findings.push(judgeAllocation(answer, server, target.host));
    else if (!seenAs)
      findings.push(problem("answers without an address", "Check that it serves STUN to anyone."));
    if (answer.address("relayedAddress")) abilities.push("turn");
  } catch (error) {
    const port = `${target.transport === "udp" ? "UDP" : "TCP"} port ${target.port}`;
    findings.push(
      problem(
        `cannot be reached (${(error as Error).message})`,
        `Check the address, and that firewalls allow ${port}.`,
      ),
    );
  } finally {
    client?.close();
  }
  return checkup;
}
