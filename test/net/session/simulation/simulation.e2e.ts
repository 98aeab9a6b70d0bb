import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const simulate = (...args: string[]) =>
  promisify(execFile)("npm", ["run", "--silent", "simulate", "--", ...args]).catch((failure) => failure);

test("300 lobbies come through their upheavals", { timeout: 600_000 }, async () => {
  const { stdout } = await simulate("--seeds", "300", "--from", "100");
  expect(stdout).toMatch(/^300 of 300 seeds from 100 passed/);
});

test("a number of seeds that is no number is refused", async () => {
  const { code, stderr } = await simulate("--seeds", "many");
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('--seeds must be a whole number from 1 up, not "many"'),
  ]);
});
