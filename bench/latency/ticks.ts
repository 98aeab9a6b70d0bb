/** Calls `tick` at a steady rate, `count` times or until it returns false. Browsers load this file too. */
export async function ticks(count: number, rate: number, tick: (index: number) => unknown): Promise<void> {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    await new Promise((resolve) => setTimeout(resolve, start + (index * 1000) / rate - performance.now()));
    if (tick(index) === false) return;
  }
}
