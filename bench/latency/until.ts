export async function until(condition: () => unknown, limit = 120_000): Promise<void> {
  const end = performance.now() + limit;
  while (!(await condition())) {
    if (performance.now() > end) throw new Error(`Still false after ${limit} ms: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
