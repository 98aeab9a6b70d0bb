/** Runs `stop` on Ctrl+C or SIGTERM. A second signal ends the process at once. */
export function onShutdown(stop: () => unknown): void {
  const signals = ["SIGINT", "SIGTERM"];
  const handle = () => {
    for (const signal of signals) process.off(signal, handle);
    void stop();
  };
  for (const signal of signals) process.on(signal, handle);
}
