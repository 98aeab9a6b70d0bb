import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { createNamespace, type Namespace } from "../../scripts/namespace.ts";
import { compile } from "../../test/support/c-program.ts";
import type { OnExit } from "../cleanup.ts";
import type { Outage } from "./trace.ts";

/** What happens to the packets that each end sends. */
export interface Conditions {
  delay: number;
  jitter?: number;
  loss?: number;
  bandwidth?: number;
  queue?: number;
  /** The ends that are cut off, by index. */
  cut?: number[];
}

/** With IP and UDP headers. */
export interface Traffic {
  bytes: number;
  packets: number;
  overflows: number;
  bytesFrom: number[];
}

export interface End {
  namespace: Namespace;
  address: string;
}

/** The system's monotonic clock in milliseconds, which all processes share. */
export const monotonicNow = (): number => Number(process.hrtime.bigint()) / 1e6;

/** New network namespaces whose only way out is a tun device that leads to the others. */
export async function createTunLink(seed: number, onExit: OnExit, count = 2) {
  const ends = Array.from({ length: count }, (_, index) => {
    const namespace = createNamespace();
    onExit(() => namespace.remove());
    return { namespace, address: `10.78.0.${index + 1}` };
  }) as [End, End, ...End[]];
  const program = compile(new URL("tun-link.c", import.meta.url));
  const [command, ...args] = ends[0].namespace.wrap(program, String(count), String(seed));
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  onExit(() => child.kill());
  const lines = createInterface({ input: child.stdout });
  await once(lines, "line");

  for (const [index, { namespace, address }] of ends.entries()) {
    if (index > 0) ends[0].namespace.ip(`link set eth${index} netns ${namespace.name}`);
    namespace.ip(`link set eth${index} txqueuelen 10000`);
    namespace.bringUp(`eth${index}`, address);
  }

  return {
    ends,
    /** Returns the traffic since the last call. */
    async set({
      delay,
      jitter = 0,
      loss = 0,
      bandwidth = 0,
      queue = 0,
      cut = [],
    }: Conditions): Promise<Traffic> {
      const cutBits = cut.reduce((bits, index) => bits | (1 << index), 0);
      child.stdin.write(`set ${delay} ${jitter} ${loss} ${bandwidth} ${queue} ${cutBits}\n`);
      const [line] = (await once(lines, "line")) as [string];
      const [bytes, packets, overflows, ...bytesFrom] = line.split(" ").map(Number) as [
        number,
        number,
        number,
      ];
      return { bytes, packets, overflows, bytesFrom };
    },
    /** Plays one trace of outages for each end, in the time of `monotonicNow`. */
    play(traces: readonly (readonly Outage[])[]): void {
      for (const [index, outages] of traces.entries())
        child.stdin.write(outages.map(({ from, to }) => `down ${index} ${from} ${to}\n`).join(""));
    },
  };
}

export type TunLink = Awaited<ReturnType<typeof createTunLink>>;
