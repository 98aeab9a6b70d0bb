import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { createNamespace, type Namespace } from "../../scripts/namespace.ts";
import { compile } from "../../test/support/c-program.ts";
import type { OnExit } from "../cleanup.ts";

export interface Conditions {
  delay: number;
  loss?: number;
  bandwidth?: number;
  queue?: number;
}

/** Both directions together, with IP and UDP headers. */
export interface Traffic {
  bytes: number;
  packets: number;
  overflows: number;
}

export interface End {
  namespace: Namespace;
  address: string;
}

/** Two new network namespaces whose only way out is a tun device that leads to the other. */
export async function createTunLink(seed: number, onExit: OnExit) {
  const ends = ["10.78.0.1", "10.78.0.2"].map((address) => {
    const namespace = createNamespace();
    onExit(() => namespace.remove());
    return { namespace, address };
  }) as [End, End];
  const program = compile(new URL("tun-link.c", import.meta.url));
  const [command, ...args] = ends[0].namespace.wrap(program, "eth0", "eth1", String(seed));
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  onExit(() => child.kill());
  const lines = createInterface({ input: child.stdout });
  await once(lines, "line");

  ends[0].namespace.ip(`link set eth1 netns ${ends[1].namespace.name}`);
  for (const [index, { namespace, address }] of ends.entries()) {
    namespace.ip(`link set eth${index} txqueuelen 10000`);
    namespace.bringUp(`eth${index}`, address);
  }

  return {
    ends,
    /** Returns the traffic since the last call. */
    async set({ delay, loss = 0, bandwidth = 0, queue = 0 }: Conditions): Promise<Traffic> {
      child.stdin.write(`${delay} ${loss} ${bandwidth} ${queue}\n`);
      const [line] = (await once(lines, "line")) as [string];
      const [bytes, packets, overflows] = line.split(" ").map(Number) as [number, number, number];
      return { bytes, packets, overflows };
    },
  };
}
