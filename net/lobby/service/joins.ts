import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import type { Clock } from "../../transport/clock.ts";
import type { PeerSignal, RequestOf, Ticket } from "../protocol.ts";
import type { Client, Mailbox } from "./client.ts";
import type { HostsOptions } from "./hosts.ts";
import type { Names } from "./names.ts";
import { audienceKey, type LobbyRecord, type Registry } from "./registry.ts";
import type { Router } from "./router.ts";

interface Parts extends Pick<HostsOptions, "observe"> {
  clock: Clock;
  names: Names;
  registry: Registry;
  router: Router;
}

/** A newcomer who has heard nothing for this long has given up. */
const JOIN_LASTS = 30_000;

/**
 * Introduces newcomers to hosts. Whether a lobby is full or open is left to its host, who alone knows of
 * spectators and of players who come back to their seats.
 */
export class Joins {
  readonly #parts: Parts;
  /** By lobby id, those who were introduced lately, and when. */
  readonly #newcomers = new Map<string, Map<Mailbox, number>>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  introduce(client: Client, request: RequestOf<"join">): Ticket {
    const { clock, names, router, observe } = this.#parts;
    const hello = client.hello!;
    const record = this.#find(hello.game, request);
    const isGuess = !record || (record.lobby.locked && record.presence === "live");
    // A right guess is refused too once the guesses are used up, or the refusal would tell right from wrong.
    if (!client.socket.spendGuess(isGuess ? 1 : 0))
      throw new LobbyError("limit", "too many tries; wait a moment");
    if (!record) throw new LobbyError("unknown-lobby");
    if (record.version !== hello.version) throw new LobbyError("wrong-version", record.version);
    if (audienceKey(record) !== audienceKey(hello)) throw new LobbyError("wrong-version");
    if (record.presence !== "live") throw new LobbyError("no-host");

    const mailbox = router.attach(client, names.address(request.secret));
    const { id, host, epoch } = record;
    const key = randomToken();
    mailbox.joins = { lobby: id, host, epoch };
    this.#newcomers.set(id, (this.#newcomers.get(id) ?? new Map()).set(mailbox, clock.now()));
    router.learn(mailbox, host, record.instance);
    router.send(client, {
      type: "knock",
      from: mailbox.address,
      to: host,
      key,
      device: names.device(id, hello.device),
      password: request.password ?? "",
      players: request.players,
    });
    observe?.("joined", record);
    return { address: mailbox.address, host, epoch, key };
  }

  /** Passes on a signal that a newcomer sent before it had read its ticket. */
  signalHost(client: Client, secret: string, signal: PeerSignal): void {
    const { names, router } = this.#parts;
    const { address: from, joins } = router.get(names.address(secret)) ?? {};
    if (!from || !joins) return;
    const stamped = { ...signal, epoch: joins.epoch } as PeerSignal;
    router.send(client, { type: "signal", from, to: joins.host, signal: stamped });
  }

  /** Tells those who may be waiting for the lobby's host, so that they can ask again and reach its heir. */
  hostLost(lobbyId: string): void {
    for (const { address, joins } of this.#newcomers.get(lobbyId)?.keys() ?? [])
      this.#parts.router.deliver({ type: "unlisted", from: joins!.host, to: address });
    this.#newcomers.delete(lobbyId);
  }

  expire(): void {
    const oldest = this.#parts.clock.now() - JOIN_LASTS;
    for (const [lobbyId, newcomers] of this.#newcomers) {
      for (const [mailbox, at] of newcomers) if (at < oldest) newcomers.delete(mailbox);
      if (newcomers.size === 0) this.#newcomers.delete(lobbyId);
    }
  }

  #find(game: string, { lobby = "", code }: RequestOf<"join">): LobbyRecord | undefined {
    const { registry } = this.#parts;
    const record = code === undefined ? registry.get(lobby) : registry.withCode(game, code);
    const isHidden =
      record?.game !== game || record.presence === "closed" || (record.lobby.private && code === undefined);
    return isHidden ? undefined : record;
  }
}
