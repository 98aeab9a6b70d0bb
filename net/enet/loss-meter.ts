const PERIOD = 1000;
const MIN_SAMPLES = 16;
const MAX_SUSPECTS = 4096;

/**
 * Measures loss without mistaking delay for it. When a later copy of a command is acknowledged, the first
 * is only a suspect: it counts as lost if its own acknowledgement has still not come a while later.
 */
export class LossMeter {
  share = 0;
  variance = 0;
  epoch: number;
  lastLossAt = -Infinity;
  readonly #suspects = new Map<number, number>();
  #nextVerdictAt = Infinity;
  #weight = 1;
  #samples = 0;
  #lost = 0;

  constructor(now: number) {
    this.epoch = now;
  }

  arrived(): void {
    this.#samples++;
  }

  suspect(key: number, verdictAt: number): void {
    if (this.#suspects.size >= MAX_SUSPECTS) return;
    this.#suspects.set(key, verdictAt);
    this.#nextVerdictAt = Math.min(this.#nextVerdictAt, verdictAt);
  }

  /** Returns whether `key` was a suspect. */
  acquit(key: number): boolean {
    if (!this.#suspects.delete(key)) return false;
    this.arrived();
    return true;
  }

  update(now: number): void {
    if (now >= this.#nextVerdictAt) this.#judge(now);
    if (now - this.epoch < PERIOD || this.#samples < MIN_SAMPLES) return;
    const error = this.#lost / this.#samples - this.share;
    this.share += error * this.#weight;
    this.variance += (Math.abs(error) - this.variance) / 4;
    this.#weight = 1 / 4;
    this.#samples = this.#lost = 0;
    this.epoch = now;
  }

  #judge(now: number): void {
    this.#nextVerdictAt = Infinity;
    for (const [key, verdictAt] of this.#suspects) {
      if (verdictAt > now) {
        this.#nextVerdictAt = verdictAt;
        return;
      }
      this.#suspects.delete(key);
      this.#samples++;
      this.#lost++;
      this.lastLossAt = now;
    }
  }
}
