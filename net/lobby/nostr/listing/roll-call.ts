import { randomToken } from "../../../session/random-token.ts";
import { broadcast, type NostrContext } from "../context.ts";
import { seal, unseal } from "../crypto/seal.ts";
import { codeKeyOf, topics } from "../names.ts";
import type { Topic } from "../relays/event.ts";
import { Recent } from "../relays/recent.ts";

const MAX_LENGTH = 100;
/** No relay takes the events of a clock that is further off than this. */
const MAX_OFFSET = 365 * 86_400_000;

/** Asks the hosts of a topic's listings to publish them again, stamped with the time on our clock. */
export const callRoll = (context: NostrContext, topic: Topic): Promise<void> =>
  broadcast(context, topics.rollCall(topic), `${context.date()} ${randomToken()}`);

/** Asks one lobby's host the same, with proof of having its code. */
export const callByCode = (context: NostrContext, topic: Topic, code: string): Promise<void> =>
  broadcast(context, topics.rollCall(topic), seal(codeKeyOf(code), true));

function listenOnce({ pool }: NostrContext, topic: Topic, listener: (content: string) => void): () => void {
  const heard = new Recent(256);
  return pool.listen(topics.rollCall(topic), (content) => {
    if (content.length <= MAX_LENGTH && heard.add(content)) listener(content);
  });
}

/** `listener` gets how far the caller's clock is from ours. */
export function hearRollCalls(
  context: NostrContext,
  topic: Topic,
  listener: (offset: number) => void,
): () => void {
  return listenOnce(context, topic, (content) => {
    const offset = parseInt(content) - context.date();
    if (Math.abs(offset) < MAX_OFFSET) listener(offset);
  });
}

export function hearCallsByCode(
  context: NostrContext,
  topic: Topic,
  code: string,
  listener: () => void,
): () => void {
  return listenOnce(context, topic, (content) => unseal(codeKeyOf(code), content) === true && listener());
}
