import * as v from "valibot";
import WebSocket from "ws";
import { LOBBY_PROTOCOL } from "../../net/lobby/protocol.ts";
import { randomToken } from "../../net/session/random-token.ts";
import type { IceServer } from "./ice-server.ts";
import { insecureAddress, ok, problem, warning, type Checkup, type Finding } from "./report.ts";

const TIMEOUT = 5000;
const MAX_ICE_SERVERS = 16;
const RUN_IT =
  "Check the address, and that `paddock lobby` runs there with --host 0.0.0.0 or behind a proxy.";

const answerSchema = v.variant("type", [
  v.object({ type: v.literal("error"), reason: v.string(), detail: v.optional(v.string()) }),
  v.object({
    type: v.literal("result"),
    value: v.object({
      relay: v.boolean(),
      clustered: v.optional(v.boolean()),
      iceServers: v.array(
        v.object({
          urls: v.union([v.string(), v.array(v.string())]),
          username: v.optional(v.string()),
          credential: v.optional(v.string()),
        }),
      ),
    }),
  }),
]);

type Answer = v.InferOutput<typeof answerSchema> & { time: number };

function refusedUpgrade(status: number | undefined, origin: string | undefined): Finding {
  if (status === 403)
    return problem(
      `refuses pages from ${origin ?? "this origin"}`,
      "Add the game's origin to the server's --origin.",
    );
  return problem(
    `answers HTTP ${status} in place of a WebSocket`,
    "If a proxy is in front of it, have it pass WebSocket upgrades on /paddock. A static host cannot be a lobby server.",
  );
}

function greet(url: URL, origin: string | undefined): Promise<Answer | Finding> {
  const socket = new WebSocket(url, { origin, maxPayload: 1 << 16 });
  let timer: NodeJS.Timeout;
  let askedAt = 0;
  return new Promise<Answer | Finding>((resolve) => {
    timer = setTimeout(() => resolve(problem(`did not answer in ${TIMEOUT / 1000} s`, RUN_IT)), TIMEOUT);
    socket.on("error", ({ message }) => resolve(problem(`cannot be reached (${message})`, RUN_IT)));
    socket.on("unexpected-response", (_, { statusCode }) => resolve(refusedUpgrade(statusCode, origin)));
    socket.on("close", (_, reason) => resolve(problem(`closed the connection ${reason}`.trim(), RUN_IT)));
    socket.on("open", () => {
      const hello = { type: "hello", protocol: LOBBY_PROTOCOL, game: "paddock-doctor", version: "1" };
      socket.send(JSON.stringify({ ...hello, id: 1, device: randomToken() }));
      askedAt = performance.now();
    });
    socket.on("message", (data) => {
      try {
        resolve({ ...v.parse(answerSchema, JSON.parse(String(data))), time: performance.now() - askedAt });
      } catch {
        resolve(
          problem("is not a Paddock lobby server", "Check the address. A Nostr relay goes after --relay."),
        );
      }
    });
  }).finally(() => {
    clearTimeout(timer);
    socket.terminate();
  });
}

/** Also gives the ICE servers that the server names to players, with their credentials. */
export async function checkLobbyServer(
  url: URL,
  origin: string | undefined,
): Promise<Checkup & { iceServers: IceServer[] }> {
  const findings = insecureAddress(url);
  const checkup = { title: `Lobby server ${url.href}`, findings, abilities: [], iceServers: [] };
  const answer = await greet(url, origin);
  if ("level" in answer) findings.push(answer);
  else if (answer.type === "error") {
    const fix =
      answer.reason === "wrong-version" ? "Update the server or this package." : "See the server's log.";
    findings.push(problem(`refused to talk: ${answer.detail ?? answer.reason}`, fix));
  } else {
    const { relay, clustered, iceServers } = answer.value;
    findings.push(ok(`answers in ${Math.round(answer.time)} ms${origin ? `, to pages from ${origin}` : ""}`));
    if (clustered) findings.push(ok("shares its lobbies with other instances"));
    findings.push(
      relay
        ? ok("carries the traffic of players who cannot connect directly")
        : warning("carries no game traffic", "Players who cannot connect directly will need a TURN server."),
    );
    const named = iceServers.flatMap(({ urls, ...login }) =>
      [urls].flat().map((each) => ({ url: each, ...login })),
    );
    return {
      ...checkup,
      abilities: relay ? ["lobbies", "carrying"] : ["lobbies"],
      iceServers: named.slice(0, MAX_ICE_SERVERS),
    };
  }
  return checkup;
}
