import { execFileSync } from "node:child_process";
import { createNamespace, type Namespace } from "../../scripts/namespace.ts";
import { findProgram } from "../../scripts/system-packages.ts";

export const NEAR_ADDRESS = "10.79.0.1";
const FAR_ADDRESS = "10.79.0.2";

/** Two new network namespaces joined by a cable that leads nowhere else. */
export function createTwoMachines() {
  const [near, far] = [createNamespace(), createNamespace()];
  near.ip(`link add eth0 type veth peer name eth0 netns ${far.name}`);
  near.bringUp("eth0", NEAR_ADDRESS);
  far.bringUp("eth0", FAR_ADDRESS);
  return { near, far, remove: () => [near, far].forEach((namespace) => namespace.remove()) };
}

/** From now on the machine drops the incoming packets that `match` names, in nftables' words. */
export function dropIncoming(machine: Namespace, match: string | undefined): void {
  const rule = match === undefined ? "" : `${match} drop;`;
  const [program, ...args] = machine.wrap(findProgram("nft")!, "-f", "-");
  const table = `table inet paddock {\nchain input {\ntype filter hook input priority 0; ${rule}\n}\n}\n`;
  execFileSync(program, args, { input: `add table inet paddock\nflush table inet paddock\n${table}` });
}

export function canMakeNamespaces(): boolean {
  try {
    createNamespace().remove();
    return true;
  } catch (error) {
    if (process.env.CI === "true") throw error;
    return false;
  }
}
