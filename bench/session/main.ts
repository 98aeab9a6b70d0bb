// npm run bench -- session [one-hop] [reliable] [late-join] [host-change] [time] [scale] [heavy-loss] [--seconds=N]
import { parseArgs } from "node:util";
import { withCleanup } from "../cleanup.ts";
import { chooseParts } from "../latency/parts.ts";
import { heavyLoss, hostChange } from "./host-change.ts";
import { lateJoin, oneHop, reliableEvents } from "./lag.ts";
import { scale } from "./scale.ts";
import { sharedTime } from "./shared-time.ts";
import { createStage, type Stage } from "./stage.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "300" } },
});

const parts = chooseParts(positionals, {
  "one-hop": oneHop,
  reliable: reliableEvents,
  "late-join": lateJoin,
  "host-change": hostChange,
  time: sharedTime,
  scale,
  "heavy-loss": (stage: Stage) => heavyLoss(stage, Number(values.seconds)),
});

await withCleanup(async (onExit) => {
  const stage = await createStage(Date.now() % 2 ** 31, onExit);
  for (const run of parts) await run(stage);
});
