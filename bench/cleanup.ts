export type OnExit = (cleanup: () => unknown) => void;

/** Runs a benchmark and then, even after a failure or Ctrl+C, what it gave to `onExit`, last first. */
export async function withCleanup(run: (onExit: OnExit) => Promise<void>): Promise<void> {
  const cleanups: (() => unknown)[] = [];
  async function cleanUp(): Promise<void> {
    for (const cleanup of cleanups.splice(0).reverse())
      await Promise.resolve().then(cleanup).catch(console.error);
  }
  for (const signal of ["SIGINT", "SIGTERM"])
    process.once(signal, () => void cleanUp().then(() => process.exit(130)));
  await run((cleanup) => cleanups.push(cleanup)).finally(cleanUp);
}
