/** Calls `tick` at a steady rate, `count` times or until it returns false. Browsers load this file too. */
export async function ticks(count: number, rate: number, tick: (index: number) => unknown): Promise<void> {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    await new Promise((resolve) => setTimeout(resolve, start + (index * 1000) / rate - performance.now()));
    if (tick(index) === false) return;
  }
}

export async function until(condition: () => unknown, limit = 120_000): Promise<void> {
  const end = performance.now() + limit;
  while (!(await condition())) {
    if (performance.now() > end) throw new Error(`Still false after ${limit} ms: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
