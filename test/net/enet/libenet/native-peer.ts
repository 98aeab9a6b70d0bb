import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { compile } from "../../../support/c-program.ts";
import type { Seen } from "./patterned.ts";

export const peerProgram = (): string => compile(new URL("peer.c", import.meta.url), "-lenet");

/** Starts peer.c, or another program that speaks its lines, and collects what it reports. */
export async function startPeer([program, ...args]: readonly [string, ...string[]]) {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout });
  const peer = {
    port: 0,
    connects: [] as { data: number; channels: number }[],
    disconnects: [] as number[],
    messages: [] as Seen[],
    sentAt: [] as number[],
    settings: [] as number[],
    order: (...words: (string | number)[]) => void child.stdin.write(`${words.join(" ")}\n`),
    stop: () => void child.kill(),
  };
  lines.on("line", (line) => {
    const [kind, ...words] = line.split(" ");
    const [a = 0, b = 0, number = 0, size = 0, isIntact, at = 0] = words.map(Number);
    if (kind === "listening") peer.port = a;
    if (kind === "connect") peer.connects.push({ data: a, channels: b });
    if (kind === "disconnect") peer.disconnects.push(a);
    if (kind === "sent") peer.sentAt.push(a);
    if (kind === "settings") peer.settings = words.map(Number);
    if (kind === "message") {
      peer.messages.push({ channel: a, delivery: words[1]!, number, size, isIntact: isIntact === 1, at });
    }
  });
  await Promise.race([once(lines, "line"), once(child, "exit")]);
  if (peer.port === 0) throw new Error(`${program} did not start`);
  return peer;
}

export type NativePeer = Awaited<ReturnType<typeof startPeer>>;

export const startNativePeer = (...options: string[]): Promise<NativePeer> =>
  startPeer([peerProgram(), "127.0.0.1", ...options]);
