import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { connect, createServer, type AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Namespace } from "../../scripts/namespace.ts";
import { findProgram } from "../../scripts/system-packages.ts";

export const PADDOCK = fileURLToPath(new URL("../../bin/paddock.js", import.meta.url));

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Gives the exit status. */
export async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, "close");
  }
  return child.exitCode;
}

/** Starts a program, and waits until it accepts TCP connections. */
export async function startDaemon(
  program: string,
  args: string[],
  port: number,
  host = "127.0.0.1",
): Promise<ChildProcess> {
  const child = spawn(findProgram(program)!, args, { stdio: "ignore" });
  for (let tries = 0; tries < 600 && child.exitCode === null; tries++) {
    const socket = connect(port, host);
    const isUp = await once(socket, "connect").then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (isUp) return child;
    await delay(50);
  }
  await stop(child);
  throw new Error(`${program} did not listen on port ${port}`);
}

export const startRedis = (port: number): Promise<ChildProcess> =>
  startDaemon("redis-server", ["--port", String(port), "--bind", "127.0.0.1", "--save", ""], port);

/** Runs `paddock lobby` until it listens. `logs` goes on filling. */
export async function startLobbyProcess(
  args: string[],
  { namespace, env }: { namespace?: Namespace; env?: NodeJS.ProcessEnv } = {},
) {
  const command = [process.execPath, PADDOCK, "lobby", ...args] as const;
  const [program, ...rest] = namespace?.wrap(...command) ?? command;
  const child = spawn(program, rest, {
    env: { ...process.env, PORT: "0", ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const logs: Record<string, unknown>[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    child.once("exit", (status) => reject(new Error(`paddock lobby ended with status ${status}`)));
    createInterface({ input: child.stdout }).on("line", (line) => {
      const entry = JSON.parse(line);
      logs.push(entry);
      if (entry.event === "listening") resolve(entry.url);
    });
  });
  return { child, url, logs };
}

export async function metric(url: string, name: string): Promise<number> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length) ?? 0);
}
