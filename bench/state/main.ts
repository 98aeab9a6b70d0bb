import { ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { seededRandom } from "../../net/transport/seeded-random.ts";
import { median, report } from "../report.ts";
import { colyseus, paddock, precisions, WORLD, type Contender, type Move } from "./contenders.ts";

const random = seededRandom(1);

/** A different set of entities each tick, in the order in which a game's loop would meet them. */
function randomMoves(count: number, moving: number): Move[] {
  const moves: Move[] = [];
  for (let index = 0; index < count; index++) {
    if (random() * (count - index) >= moving - moves.length) continue;
    moves.push({ index, x: random() * WORLD, y: random() * WORLD });
  }
  return moves;
}

/** The two take turns, so that a busy machine slows both alike. The first half of the ticks warms them up. */
function race(contenders: Contender[], ticks: number, nextMoves: () => Move[]) {
  const results = contenders.map(() => ({ bytes: [] as number[], times: [] as number[] }));
  for (let tick = 0; tick < ticks; tick++) {
    const moves = nextMoves();
    contenders.forEach((contender, at) => {
      const start = performance.now();
      results[at]!.bytes.push(contender.tick(moves));
      results[at]!.times.push(performance.now() - start);
      for (const { index, x, y } of moves) {
        const seen = contender.guestEntity(index);
        ok(Math.abs(seen.x - x) < 0.0051 && Math.abs(seen.y - y) < 0.0051, "A guest did not get a move");
      }
    });
  }
  return results.map(({ bytes, times }) => ({
    bytes: median(bytes.slice(ticks / 2)),
    time: median(times.slice(ticks / 2)),
  }));
}

for (const [name, precision] of Object.entries(precisions)) {
  for (const count of [100, 10_000]) {
    for (const moving of [count / 10, count]) {
      const contenders = [paddock(count, precision), colyseus(count, precision)];
      const [ours, theirs] = race(contenders, count > 100 ? 60 : 2000, () => randomMoves(count, moving));
      const scene = `${moving} of ${count} entities move, ${name}`;
      const [bytes, time] = [ours!.bytes / theirs!.bytes, ours!.time / theirs!.time];
      report(
        {
          measure: `${scene}: bytes a tick`,
          ours: `${ours!.bytes} B`,
          peer: `${theirs!.bytes} B for @colyseus/schema`,
          result: `${bytes.toFixed(2)}×`,
          target: "at most 1×",
          met: bytes <= 1,
        },
        {
          measure: `${scene}: time to change, encode, apply and read`,
          ours: `${ours!.time.toPrecision(2)} ms`,
          peer: `${theirs!.time.toPrecision(2)} ms for @colyseus/schema`,
          result: `${time.toFixed(2)}×`,
          target: "at most 2×",
          met: time <= 2,
        },
      );
    }
  }
}

// Without this condition Node gets Solid's server build, whose stores are plain objects.
execFileSync(process.execPath, ["--conditions=browser", "--import", "tsx", "bench/state/one-change.ts"], {
  stdio: "inherit",
});

await import("./on-the-wire.ts");
