// `npm run simulate -- --seeds N --from S`. With one seed it also prints what happened.
import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { simulate } from "./upheaval.ts";

const USAGE = "Usage: npm run simulate -- [--seeds N] [--from S] [--jobs J]";
const FAULTS_SHOWN = 3;

function readOptions() {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { seeds: text, from: text, jobs: text } });
  const whole = (name: keyof typeof values, fallback: number, min: number): number => {
    const value = Number(values[name] ?? fallback);
    if (Number.isSafeInteger(value) && value >= min) return value;
    throw new RangeError(`--${name} must be a whole number from ${min} up, not "${values[name]}"`);
  };
  return {
    seeds: whole("seeds", 300, 1),
    from: whole("from", 1, 0),
    jobs: whole("jobs", availableParallelism(), 1),
  };
}

/** Gives the number of seeds that failed. */
async function runSeeds(from: number, seeds: number, tellsStory: boolean): Promise<number> {
  let failed = 0;
  for (let seed = from; seed < from + seeds; seed++) {
    const { faults, story } = await simulate(seed);
    if (tellsStory) console.log(story.join("\n"));
    if (faults.length === 0) continue;
    failed++;
    console.log(`Seed ${seed} fails:\n  ${faults.slice(0, FAULTS_SHOWN).join("\n  ")}`);
  }
  return failed;
}

function runInChild(from: number, seeds: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const child = fork(import.meta.filename, ["--from", `${from}`, "--seeds", `${seeds}`]);
    child.on("message", resolve);
    child.on("close", (code) =>
      reject(new Error(`The process for the seeds from ${from} ended with ${code}`)),
    );
  });
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}
const { seeds, from } = options;
if (process.send) process.send(await runSeeds(from, seeds, false), () => process.disconnect());
else {
  const started = performance.now();
  const jobs = Math.min(options.jobs, Math.ceil(seeds / 100));
  const start = (job: number) => from + Math.floor((seeds * job) / jobs);
  const runs = Array.from({ length: jobs }, (_, job) =>
    jobs === 1 ? runSeeds(from, seeds, seeds === 1) : runInChild(start(job), start(job + 1) - start(job)),
  );
  const failed = (await Promise.all(runs)).reduce((sum, count) => sum + count);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${seeds - failed} of ${seeds} seeds from ${from} passed in ${seconds} s.`);
  if (failed > 0) console.log("To see what happened in one: npm run simulate -- --seeds 1 --from SEED");
  process.exitCode = failed > 0 ? 1 : 0;
}
