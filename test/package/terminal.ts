import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";

/** Installing and building are slow on a busy machine. */
export const PATIENCE = 900_000;

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A user's environment: nothing of the test runner's, and none of this checkout's tools on the path. */
const userEnvironment = (): NodeJS.ProcessEnv => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(VITEST|TEST$|NODE_(ENV|PATH)$|PORT$|FORCE_COLOR|npm_(package|lifecycle|config_local))/.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  NO_COLOR: "1",
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
  // A missing command must fail, not make npx fetch a stranger's package of that name.
  npm_config_yes: "false",
});

function launch(folder: string, [program = "", ...args]: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(program, args, {
    cwd: folder,
    env: { ...userEnvironment(), ...env },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const outcome: Outcome = { status: null, stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (outcome.stdout += text));
  child.stderr.on("data", (text) => (outcome.stderr += text));
  const ended = once(child, "close").then(([status]) => Object.assign(outcome, { status: status ?? -1 }));
  return { child, outcome, ended };
}

export const attempt = (folder: string, ...command: string[]): Promise<Outcome> =>
  launch(folder, command).ended;

function outputOf(command: string[], { status, stdout, stderr }: Outcome): string {
  if (status !== 0) throw new Error(`${command.join(" ")} ended with status ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Gives the standard output of a command that must succeed. */
export const run = async (folder: string, ...command: string[]): Promise<string> =>
  outputOf(command, await attempt(folder, ...command));

export async function runLines(folder: string, lines: string, env?: NodeJS.ProcessEnv): Promise<void> {
  const command = ["sh", "-ec", lines];
  outputOf(command, await launch(folder, command, env).ended);
}

/** Runs lines that install packages. They alone leave the tests' network namespace, to reach npm's registry. */
export async function install(folder: string, lines: string, env?: NodeJS.ProcessEnv): Promise<void> {
  const outer = process.env.PADDOCK_OUTER_PID;
  const command = [...(outer ? ["nsenter", `--net=/proc/${outer}/ns/net`] : []), "sh", "-ec", lines];
  outputOf(command, await launch(folder, command, env).ended);
}

/** Gives false if the group has no process left. */
function signalGroup(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-leader, signal);
  } catch {
    return false;
  }
}

/**
 * Stops the whole group, since npm passes no signal on through its shell. Vite refuses to start while its lock names
 * a process that exists, even a dead one not yet reaped, so it gets time to remove the lock and to vanish.
 */
async function stopGroup(leader: number): Promise<void> {
  signalGroup(leader, "SIGTERM");
  for (let looks = 0; looks < 100 && signalGroup(leader, 0); looks++) await delay(50);
  signalGroup(leader, "SIGKILL");
}

/** Starts a server for the rest of the test, and gives the address that it prints. */
export async function serve(folder: string, ...command: string[]): Promise<string> {
  const { child, outcome, ended } = launch(folder, command);
  onTestFinished(async () => {
    await stopGroup(child.pid!);
    await ended;
  });
  const address = () => /http:\/\/(localhost|127\.0\.0\.1):\d+(?=\D)/.exec(outcome.stdout)?.[0];
  await expect.poll(() => address() ?? outcome.status, { timeout: PATIENCE }).not.toBeNull();
  if (outcome.status !== null)
    throw new Error(`${command.join(" ")} ended:\n${outcome.stdout}${outcome.stderr}`);
  return address()!;
}
