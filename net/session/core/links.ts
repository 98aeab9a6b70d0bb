import { Backoff } from "./backoff.ts";
import type { Goodbye, LinkState, Ports } from "./ports.ts";
import { SUSPECT_AFTER } from "./timing.ts";

const GENERATIONS_KEPT = 1024;

/**
 * Which connections this machine has. There is at most one to each address, and either end may replace it by
 * dialling with a higher generation.
 */
export class Links {
  readonly #address: string;
  readonly #ports: Ports;
  readonly #generations = new Map<string, number>();
  /** With a backoff while this end's dial may not have arrived. */
  readonly #open = new Map<string, Backoff | undefined>();

  constructor(address: string, ports: Ports) {
    this.#address = address;
    this.#ports = ports;
  }

  get addresses(): string[] {
    return [...this.#open.keys()];
  }

  get(address: string): LinkState | undefined {
    return this.#open.has(address) ? this.#ports.link(address) : undefined;
  }

  /** Whether what is sent now can be expected to arrive soon. */
  isLive(address: string): boolean {
    const link = this.get(address);
    return !!link?.isOpen && link.silence < SUSPECT_AFTER;
  }

  generationOf(address: string): number | undefined {
    return this.#generations.get(address);
  }

  open(address: string, generation: number, side: "dial" | "answer"): void {
    this.#generations.delete(address);
    this.#generations.set(address, generation);
    for (const old of this.#generations.keys())
      if (this.#generations.size > GENERATIONS_KEPT && !this.#open.has(old)) this.#generations.delete(old);
    this.#open.set(address, undefined);
    this.#ports.open(address, generation, side);
  }

  /** One end counts in odd numbers and the other in even ones, so if both dial at once, one of them wins. */
  nextGeneration(address: string): number {
    const next = (this.#generations.get(address) ?? 0) + 1;
    return next % 2 === Number(this.#address < address) ? next : next + 1;
  }

  /** The caller has sent a `dial` frame, and sends it again to those that `takeUnanswered` gives. */
  dial(address: string, generation: number, now: number): void {
    this.open(address, generation, "dial");
    this.#open.set(address, new Backoff(2000, 16_000, now + 1000));
  }

  takeUnanswered(now: number): string[] {
    const due: string[] = [];
    for (const [address, backoff] of this.#open) {
      if (backoff && this.get(address)?.isOpen) this.#open.set(address, undefined);
      else if (backoff?.take(now)) due.push(address);
    }
    return due;
  }

  /** Whether a dial is for a link that this end does not have yet, nor has had. */
  isNew(address: string, generation: number): boolean {
    const known = this.#generations.get(address) ?? -1;
    return this.#open.has(address) ? generation > known : generation !== known;
  }

  close(address: string, goodbye: Goodbye = "unlink", isUrgent = false): void {
    if (this.#open.delete(address)) this.#ports.close(address, goodbye, isUrgent);
  }

  /** The other end has closed it. */
  forget(address: string): void {
    this.#open.delete(address);
  }
}
