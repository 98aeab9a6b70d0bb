import { broadcast, type NostrContext } from "../context.ts";
import { base64Url, digest } from "../crypto/digest.ts";
import { PUBLIC_KEY_LENGTH, type KeyPair } from "../crypto/key-pair.ts";
import { seal, unseal } from "../crypto/seal.ts";
import { addressOf, topics } from "../names.ts";
import { Recent } from "../relays/recent.ts";
import { readMail, type Mail, type MailItem } from "./mail.ts";

const MAX_CORRESPONDENTS = 1024;
/** Each new sender costs a key agreement, so a flood of them is dropped. */
const MAX_AGREEMENTS = 64;

interface Correspondent {
  key: string;
  /** One key for each direction, so that a relay cannot send our own mail back to us. */
  ciphers: Promise<{ sending: Uint8Array; receiving: Uint8Array } | undefined>;
  received: Set<number>;
}

/** Mail between machines. Relays see an address and the sender's public key; only the receiver can read the rest. */
export class Mailbox {
  readonly address: string;
  readonly #context: NostrContext;
  readonly #keys: KeyPair;
  readonly #deliver: (from: string, items: MailItem[]) => void;
  /** By address, least recently used first. */
  readonly #correspondents = new Map<string, Correspondent>();
  readonly #seen = new Recent(128);
  readonly #stop: () => void;
  #agreements = 0;
  #lastNumber = 0;

  constructor(context: NostrContext, keys: KeyPair, deliver: (from: string, items: MailItem[]) => void) {
    this.address = addressOf(keys.publicKey);
    this.#context = context;
    this.#keys = keys;
    this.#deliver = deliver;
    this.#stop = context.pool.listen(topics.mailbox(this.address), (content) => void this.#receive(content));
  }

  keyOf(address: string): string | undefined {
    return this.#correspondents.get(address)?.key;
  }

  /** Resolves when one relay has taken it. */
  async send(key: string, items: MailItem[]): Promise<void> {
    const mail: Mail = { number: ++this.#lastNumber, items };
    const ciphers = await this.#correspondent(key).ciphers;
    if (!ciphers) return;
    await broadcast(
      this.#context,
      topics.mailbox(addressOf(key)),
      this.#keys.publicKey + seal(ciphers.sending, mail),
    );
  }

  close(): void {
    this.#stop();
  }

  async #receive(content: string): Promise<void> {
    const key = content.slice(0, PUBLIC_KEY_LENGTH);
    const from = addressOf(key);
    if (this.#agreements >= MAX_AGREEMENTS && !this.#correspondents.has(from)) return;
    if (!this.#seen.add(content)) return;
    const { ciphers, received } = this.#correspondent(key);
    const cipher = (await ciphers)?.receiving;
    const mail = cipher && readMail(unseal(cipher, content.slice(PUBLIC_KEY_LENGTH)));
    if (!mail || received.has(mail.number)) return;
    received.add(mail.number);
    this.#deliver(from, mail.items);
  }

  #correspondent(key: string): Correspondent {
    const all = this.#correspondents;
    const address = addressOf(key);
    const correspondent = all.get(address) ?? { key, ciphers: this.#agree(key), received: new Set() };
    all.delete(address);
    all.set(address, correspondent);
    if (all.size > MAX_CORRESPONDENTS) all.delete(all.keys().next().value!);
    return correspondent;
  }

  async #agree(key: string): Correspondent["ciphers"] {
    const own = this.#keys.publicKey;
    this.#agreements++;
    try {
      const secret = base64Url(await this.#keys.agree(key));
      return { sending: digest("mail", secret, own, key), receiving: digest("mail", secret, key, own) };
    } catch {
      // The key is not on the curve.
      return undefined;
    } finally {
      this.#agreements--;
    }
  }
}
