import { CONNECT_TIMEOUT } from "../../session/limits.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import { machineSettings, seatsWanted, startJoining } from "../../session/start.ts";
import type { JoiningOptions, Session } from "../../session/types.ts";
import type { JoinTarget } from "../backend.ts";
import type { GameOptions } from "../types.ts";
import { Endpoint, type EndpointContext } from "./endpoint.ts";
import { findLobby } from "./find-lobby.ts";
import { statusOf } from "./listing/listing-holder.ts";
import { LobbyWatch } from "./listing/lobby-watch.ts";
import { hostKeyOf, type ListingRecord } from "./listing/record.ts";
import { deviceSecretOf, lobbyIdOf } from "./names.ts";

/** A live host answers within a round trip. This leaves time for one lost mail, and ends before WebRTC gives up. */
const ANSWER_TIMEOUT = 7000;

/** Asks the record's host for a seat. Gives up early if the host does not answer, or is replaced. */
async function askHost(
  context: EndpointContext,
  endpoint: Endpoint,
  record: ListingRecord,
  options: JoiningOptions,
  start: (ticket: { host: string; epoch: number; key: string }) => Promise<Session>,
): Promise<Session> {
  const { host, epoch } = statusOf(record);
  const { watch } = endpoint;
  const key = randomToken();
  const giveUp = ({ reason, detail }: LobbyError) =>
    endpoint.events.note?.(host, { type: "refuse", reason, detail });
  const giveUpIfUnanswered = (error: LobbyError) => endpoint.request && giveUp(error);
  const deviceSecret = deviceSecretOf(lobbyIdOf(record.founder), context.device);
  const [password, players] = [options.password ?? "", seatsWanted(options)];
  endpoint.request = {
    host,
    item: { type: "join", key, deviceSecret, password, players, code: watch.code },
    failed: giveUpIfUnanswered,
  };
  endpoint.leave = () => giveUp(new LobbyError("unreachable", "the directory is closed"));
  const stops = [
    context.clock.after(ANSWER_TIMEOUT, () =>
      giveUpIfUnanswered(new LobbyError("no-host", "the host did not answer")),
    ),
    watch.listeners.add("record", () => {
      const best = watch.best!;
      if (best.presence === "live" && hostKeyOf(best) === hostKeyOf(record)) return;
      giveUpIfUnanswered(new LobbyError(best.presence === "closed" ? "unknown-lobby" : "no-host"));
    }),
  ];
  try {
    return await start({ host, epoch, key });
  } finally {
    for (const stop of stops) stop();
  }
}

/** `known` is an authentic record of the lobby that we already have, which saves looking it up. */
export async function joinLobby(
  context: EndpointContext,
  game: GameOptions,
  target: JoinTarget,
  options: JoiningOptions,
  known?: ListingRecord,
): Promise<Session> {
  const watch = new LobbyWatch(context, target);
  if (known) watch.accept(known);
  const cancelling = new AbortController();
  const finding = findLobby(context, watch, cancelling.signal);
  finding.catch(() => {});
  const endpoint = new Endpoint(context, await context.curve.generate(), watch);
  const abort = (): void => cancelling.abort(options.signal?.reason);
  options.signal?.addEventListener("abort", abort);
  endpoint.leave = () => cancelling.abort(new LobbyError("unreachable", "the directory is closed"));
  let record: ListingRecord | undefined;
  try {
    const settings = machineSettings(endpoint, game, options);
    endpoint.callAhead();
    record = await finding;
    if (record.version !== context.version) throw new LobbyError("wrong-version", record.version);
    const session = await askHost(context, endpoint, record, options, (ticket) =>
      startJoining(settings, ticket, options, CONNECT_TIMEOUT),
    );
    endpoint.leave = () => session.leave();
    if (!watch.code) watch.follow({ code: session.lobby.code });
    endpoint.holder.consider(watch.best!);
    return session;
  } catch (error) {
    cancelling.abort();
    endpoint.close();
    // The first relay to answer may have had a former host's listing.
    const { best } = watch;
    const isReplaced = record && best?.presence === "live" && hostKeyOf(best) !== hostKeyOf(record);
    if (isReplaced && (error as LobbyError)?.reason === "no-host")
      return joinLobby(context, game, target, options, best);
    throw error;
  } finally {
    options.signal?.removeEventListener("abort", abort);
  }
}
