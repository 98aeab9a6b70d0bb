/** Unused bandwidth is saved up for this long, which covers a host that is serviced once a frame. */
const BURST_TIME = 100;

/** Spreads bytes over time. Peers that share one get their turns in the order of asking. */
export class Pacer {
  /** Bytes a second; 0 is no limit. */
  rate: number;
  /** When everything spent so far has been paid for. */
  freeAt = -Infinity;

  constructor(rate: number) {
    this.rate = rate;
  }

  spend(bytes: number, now: number): number {
    return (this.freeAt = this.rate
      ? Math.max(this.freeAt, now - BURST_TIME) + (bytes * 1000) / this.rate
      : -Infinity);
  }
}
