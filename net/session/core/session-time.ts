const SAMPLES = 40;
/** The first host is asked so many times in quick succession, and each later one a few times. */
const FIRST_PROBES = 36;
const LATER_PROBES = 8;
const FIRST_INTERVAL = 25;
const INTERVAL = 2000;

/**
 * The host's clock, as `session.now()` gives it. The host read its clock after a probe left and before the
 * answer came, so each probe bounds the offset from both sides. The middle of the tightest bounds is exact
 * when the fastest trip there took as long as the fastest trip back.
 */
export class SessionTime {
  #offset: number | undefined;
  #samples: { lowest: number; highest: number }[] = [];
  #quickProbes = FIRST_PROBES;
  /** Whether the offset was learnt from an earlier host. */
  #isInherited = false;
  #probedAt = -Infinity;
  #lastRead: { at: number; value: number } | undefined;

  get nextProbeAt(): number {
    return this.#probedAt + (this.#quickProbes > 0 ? FIRST_INTERVAL : INTERVAL);
  }

  /** The best estimate, which may step either way. */
  estimate(now: number): number {
    return now + (this.#offset ?? 0);
  }

  /** Never runs backwards: when the estimate has stepped back, this runs at half speed until they meet. */
  read(now: number): number {
    const last = this.#lastRead;
    const value = Math.max(this.estimate(now), last ? last.value + (now - last.at) / 2 : -Infinity);
    this.#lastRead = { at: now, value };
    return value;
  }

  /** Sets the clock, unless a probe has. */
  start(time: number, now: number): void {
    this.#offset ??= time - now;
  }

  /** Whether a probe is due. If it is, the caller must send one. */
  takeProbe(now: number): boolean {
    if (now < this.nextProbeAt) return false;
    this.#probedAt = now;
    this.#quickProbes--;
    return true;
  }

  addSample(sentAt: number, hostTime: number, now: number): void {
    if (sentAt > now) return;
    const sample = { lowest: hostTime - now, highest: hostTime - sentAt };
    // Bounds that exclude each other mean that one of the clocks has paused, as in sleep.
    const agreeing = this.#samples.filter(
      (old) => old.lowest <= sample.highest && old.highest >= sample.lowest,
    );
    this.#samples = [...agreeing.slice(1 - SAMPLES), sample];
    const lowest = Math.max(...this.#samples.map((each) => each.lowest));
    const highest = Math.min(...this.#samples.map((each) => each.highest));
    const offset = this.#offset ?? 0;
    // What was learnt from the host before beats a few samples of this one.
    this.#isInherited &&= this.#samples.length < FIRST_PROBES && offset >= lowest && offset <= highest;
    if (!this.#isInherited) this.#offset = (lowest + highest) / 2;
  }

  changeHost(): void {
    this.#samples = [];
    this.#quickProbes = Math.max(this.#quickProbes, LATER_PROBES);
    this.#isInherited = true;
  }
}
