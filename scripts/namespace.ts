import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { findProgram } from "./system-packages.ts";

export const ip = (...args: string[]): string =>
  execFileSync(findProgram("ip") ?? "ip", args, { encoding: "utf8", stdio: "pipe" });

export interface Namespace {
  name: string;
  /** The command line that runs `command` inside. */
  wrap(...command: string[]): [string, ...string[]];
  remove(): void;
}

/** A namespace with loopback only. Throws where the user may not make one. */
export function createNamespace(): Namespace {
  const name = `paddock-${randomBytes(4).toString("hex")}`;
  ip("netns", "add", name);
  ip("-n", name, "link", "set", "lo", "up");
  return {
    name,
    wrap: (...command) => [findProgram("ip") ?? "ip", "netns", "exec", name, ...command],
    remove: () => void ip("netns", "delete", name),
  };
}

/** The address of the interface that `createIsland` makes. */
export const ISLAND_ADDRESS = "10.77.0.1";

/**
 * A namespace in which browsers connect to each other and to nothing else. Chromium gathers no ICE
 * candidate from loopback alone, so it gets a veth pair that leads nowhere and a default route through it.
 */
export function createIsland(): Namespace {
  const namespace = createNamespace();
  const run = (line: string) => ip("-n", namespace.name, ...line.split(" "));
  run("link add near type veth peer name far");
  run(`address add ${ISLAND_ADDRESS}/24 dev near`);
  run("link set near up");
  run("link set far up");
  run("route add default dev near");
  return namespace;
}
