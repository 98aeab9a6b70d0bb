import WebSocket from "ws";
import { delay } from "../../net/lobby/delay.ts";
import { createAuthor } from "../../net/lobby/nostr/relays/author.ts";
import { KINDS, type Topic } from "../../net/lobby/nostr/relays/event.ts";
import { RelayPool } from "../../net/lobby/nostr/relays/relay-pool.ts";
import type { LobbyError } from "../../net/session/lobby-error.ts";
import { randomToken } from "../../net/session/random-token.ts";
import { realClock } from "../../net/transport/real-clock.ts";
import { insecureAddress, ok, problem, warning, type Checkup, type Finding } from "./report.ts";

const DELIVERY_TIMEOUT = 3000;
const SLOW = 1000;
/** In seconds. */
const SKEW = 600;
const ANOTHER =
  "Use another relay, or ask its operator to allow kinds 25078, 25079 and 30078 from unknown keys.";

/** Does with one relay what a game does, with a few events under a tag of their own. */
class RelayTrial {
  readonly pool: RelayPool;
  readonly #url: string;
  readonly #author = createAuthor();
  readonly #tag = randomToken();

  constructor(url: string, origin: string | undefined) {
    this.#url = url;
    const openSocket = () => new WebSocket(url, { origin }) as never;
    this.pool = new RelayPool({ urls: [url], clock: realClock, openSocket });
  }

  /** The pool's words begin with the address, which the report has already given. */
  wordsOf(error: unknown): string {
    return ((error as LobbyError).detail ?? String(error)).replace(`${this.#url} `, "");
  }

  async offers(): Promise<Finding> {
    const topic: Topic = { kind: KINDS.mail, tag: "t", value: this.#tag };
    let hasArrived = false;
    this.pool.listen(topic, (content) => (hasArrived ||= content === "offer"));
    await this.pool.fetch(topic, { limit: 1 });
    await this.#publish(topic, "offer");
    for (let waited = 0; !hasArrived && waited < DELIVERY_TIMEOUT; waited += 20) await delay(realClock, 20);
    return hasArrived
      ? ok("passes offers between players")
      : problem("takes offers but does not pass them on, so no one could join", ANOTHER);
  }

  async listings(): Promise<Finding> {
    const topic: Topic = { kind: KINDS.listing, tag: "d", value: this.#tag };
    await this.#publish(topic, "first");
    await this.#publish(topic, "second", 1);
    // Some relays store an event a moment after they have said so.
    await delay(realClock, 300);
    let stored: string | undefined;
    this.pool.listen(topic, (content) => (stored = stored === "second" ? stored : content));
    await this.pool.fetch(topic, { limit: 10 });
    if (stored === "second") return ok("stores listings, and their changes");
    return problem(
      stored ? "does not replace a listing when it changes" : "takes listings but does not store them",
      ANOTHER,
    );
  }

  async clocks(): Promise<Finding> {
    const topic: Topic = { kind: KINDS.mail, tag: "t", value: this.#tag };
    try {
      for (const skew of [-SKEW, SKEW]) await this.#publish(topic, "clock", skew);
      return ok("takes events from clocks that are ten minutes off");
    } catch (error) {
      return warning(
        `with a clock ten minutes off, it ${this.wordsOf(error)}`,
        "Such players are told to set their clock. Add a more lenient relay to let them play.",
      );
    }
  }

  #publish({ kind, tag, value }: Topic, content: string, skew = 0): Promise<void> {
    const now = Math.floor(Date.now() / 1000);
    const tags = [
      [tag, value],
      ["expiration", String(now + 2 * SKEW)],
    ];
    return this.pool.publish(this.#author({ kind, tags, content, created_at: now + skew }));
  }
}

export async function checkNostrRelay(url: string, origin: string | undefined): Promise<Checkup> {
  const findings = insecureAddress(new URL(url));
  const checkup: Checkup = { title: `Nostr relay ${url}`, findings, abilities: [] };
  const trial = new RelayTrial(url, origin);
  let fix = "Check the address and that the relay is up and open to all, or use another.";
  try {
    await trial.pool.start();
    const time = Math.round(trial.pool.roundTripTime);
    findings.push(
      time < SLOW
        ? ok(`answers in ${time} ms`)
        : warning(`takes ${time} ms to answer`, "Add a nearer relay."),
    );
    fix = ANOTHER;
    const needed = [await trial.offers(), await trial.listings()];
    findings.push(...needed, await trial.clocks());
    if (needed.every(({ level }) => level === "ok")) checkup.abilities.push("lobbies");
  } catch (error) {
    const isClockWrong = (error as LobbyError).reason === "wrong-clock";
    findings.push(
      problem(trial.wordsOf(error), isClockWrong ? "Set this machine's clock, and try again." : fix),
    );
  } finally {
    trial.pool.close();
  }
  return checkup;
}
