import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const cache = fileURLToPath(new URL("../../.cache/c", import.meta.url));

/** Compiles one C file, unless this text of it has been compiled before, and returns the program's path. */
export function compile(source: URL, ...flags: string[]): string {
  const digest = createHash("sha256").update(readFileSync(source)).digest("hex").slice(0, 12);
  const program = join(cache, `${basename(source.pathname, ".c")}-${digest}`);
  if (existsSync(program)) return program;
  mkdirSync(cache, { recursive: true });
  // Two suites may compile at once, and neither may run the other's half-written file.
  const draft = `${program}.${process.pid}`;
  execFileSync("cc", ["-O2", "-Wall", "-o", draft, fileURLToPath(source), ...flags]);
  renameSync(draft, program);
  return program;
}
