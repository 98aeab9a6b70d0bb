import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { findProgram } from "./system-packages.ts";

const program = (): string => findProgram("ip") ?? "ip";
const run = (line: string): void => void execFileSync(program(), line.split(" "), { stdio: "pipe" });

export interface Namespace {
  name: string;
  /** The command line that runs `command` inside. */
  wrap(...command: string[]): [string, ...string[]];
  /** Runs one line of `ip` inside. */
  ip(line: string): void;
  /** Gives a device its address, and makes it the only way out. */
  bringUp(device: string, address: string): void;
  remove(): void;
}

/** A namespace with loopback only. Throws where the user may not make one. */
export function createNamespace(): Namespace {
  const name = `paddock-${randomBytes(4).toString("hex")}`;
  const ip = (line: string): void => run(`-n ${name} ${line}`);
  run(`netns add ${name}`);
  ip("link set lo up");
  return {
    name,
    ip,
    wrap: (...command) => [program(), "netns", "exec", name, ...command],
    bringUp(device, address) {
      ip(`address add ${address}/24 dev ${device}`);
      ip(`link set ${device} up`);
      ip(`route add default dev ${device}`);
    },
    remove: () => run(`netns delete ${name}`),
  };
}

/**
 * A namespace in which browsers connect to each other and to nothing else. Chromium gathers no ICE
 * candidate from loopback alone, so it gets a veth pair that leads nowhere and a default route through it.
 */
export function createIsland(): Namespace {
  const namespace = createNamespace();
  namespace.ip("link add near type veth peer name far");
  namespace.ip("link set far up");
  namespace.bringUp("near", "10.77.0.1");
  return namespace;
}
