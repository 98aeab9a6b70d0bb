import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import type { PeerSignal, RequestOf, Ticket } from "../protocol.ts";
import type { Client } from "./client.ts";
import type { HostsOptions } from "./hosts.ts";
import type { Names } from "./names.ts";
import { audienceKey, type LobbyRecord, type Registry } from "./registry.ts";
import type { Router } from "./router.ts";

interface Parts extends Pick<HostsOptions, "observe"> {
  names: Names;
  registry: Registry;
  router: Router;
}

/**
 * Introduces newcomers to hosts. Whether a lobby is full or open is left to its host, who alone knows of
 * spectators and of players who come back to their seats.
 */
export class Joins {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  introduce(client: Client, request: RequestOf<"join">): Ticket {
    const { names, router, observe } = this.#parts;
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

  #find(game: string, { lobby = "", code }: RequestOf<"join">): LobbyRecord | undefined {
    const { registry } = this.#parts;
    const record = code === undefined ? registry.get(lobby) : registry.withCode(game, code);
    const isHidden =
      record?.game !== game || record.presence === "closed" || (record.lobby.private && code === undefined);
    return isHidden ? undefined : record;
  }
}
