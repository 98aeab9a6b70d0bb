import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frameRatesOf } from "../../../src/profiler/frame-rates.ts";
import { makeProfiler, profileToChromeTrace, profileToCsv } from "../../../src/profiler/index.ts";
import { virtualProfiler } from "./virtual-profiler.ts";

function twoFrames() {
  const { profiler, wait, spend } = virtualProfiler();
  spend("update", () => {
    spend("physics", 2);
    wait(1);
    spend("physics", 3);
  });
  spend("load", () => {
    wait(4);
    profiler.frame();
    wait(5);
  });
  wait(15);
  profiler.frame();
  return profiler;
}

describe("recording", () => {
  test("markers nest, and each parent comes before its children", () => {
    expect(twoFrames().capture()).toEqual({
      frames: [
        { index: 0, start: 1000, duration: 10 },
        { index: 1, start: 1010, duration: 20 },
      ],
      threads: [
        {
          name: "main",
          markers: [
            { name: "update", depth: 0, start: 1000, duration: 6 },
            { name: "physics", depth: 1, start: 1000, duration: 2 },
            { name: "physics", depth: 1, start: 1003, duration: 3 },
            { name: "load", depth: 0, start: 1006, duration: 9 },
          ],
        },
      ],
    });
  });

  test("markers come back in the order in which they began, even when the clock stands still", () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { maxLength: 60, size: "max" }), (opens) => {
        const { profiler, wait } = virtualProfiler();
        const begun: [string, number][] = [];
        let depth = 0;
        for (const open of opens) {
          if (open || depth === 0) {
            profiler.begin(`m${begun.length}`);
            begun.push([`m${begun.length}`, depth++]);
          } else {
            profiler.end();
            depth--;
          }
        }
        wait(1);
        profiler.frame();
        expect(profiler.capture().threads[0]!.markers.map((m) => [m.name, m.depth])).toEqual(begun);
      }),
      { seed: 7 },
    );
  });

  test("the ring keeps the latest frames", () => {
    const { profiler, spend } = virtualProfiler({ frames: 3 });
    for (let frame = 0; frame < 10; frame++) {
      spend("draw", frame + 1);
      profiler.frame();
    }
    expect(profiler.capture().frames.map((frame) => [frame.index, frame.duration])).toEqual([
      [7, 8],
      [8, 9],
      [9, 10],
    ]);
    expect(profiler.capture(1).frames.map((frame) => frame.index)).toEqual([9]);
  });

  test("a frame whose markers were overwritten is left out rather than shown empty", () => {
    const { profiler, spend } = virtualProfiler({ markers: 5 });
    for (let frame = 0; frame < 10; frame++) {
      spend("a", 1);
      spend("b", 1);
      profiler.frame();
    }
    expect(profiler.capture().frames.map((frame) => frame.index)).toEqual([8, 9]);
  });

  test("a pause is not a slow frame, and a marker may span its start", () => {
    const { profiler, wait, spend } = virtualProfiler();
    spend("before", () => profiler.pause());
    spend("during", 5000);
    profiler.frame();
    profiler.resume();
    profiler.frame();
    wait(10);
    profiler.frame();
    const { frames, threads } = profiler.capture();
    expect(frames.map((frame) => frame.duration)).toEqual([10]);
    expect(threads[0]!.markers).toEqual([]);
  });

  test("a reset starts a clean run", () => {
    const profiler = twoFrames();
    profiler.reset();
    expect(profiler.capture()).toEqual({ frames: [], threads: [{ name: "main", markers: [] }] });
    expect(profiler.frameRates().typical).toBe(0);
  });

  test("misuse is an error that names the cause", () => {
    const repeat = (times: number, act: (index: number) => void) => () =>
      Array.from({ length: times }, (_, index) => act(index));
    expect(() => makeProfiler().end()).toThrow("no marker open");
    const leaking = makeProfiler();
    expect(repeat(65, () => leaking.begin("draw"))).toThrow('does begin("draw") lack its end()?');
    const { spend } = virtualProfiler();
    expect(repeat(4097, (index) => spend(`kart ${index}`, 0))).toThrow('"kart 4096" is one marker name more');
    expect(() => makeProfiler({ frames: 0 })).toThrow('"frames" must be a whole number');
  });
});

describe("frame rates", () => {
  test("even frames hold one rate", () => {
    expect(frameRatesOf(Array(500).fill(10))).toEqual({
      average: 100,
      steady: 100,
      mostlyStable: 100,
      typical: 100,
    });
  });

  test("hitches lower the steady rate most and the typical rate least", () => {
    // Of 10 s, 2% is in frames of 50 ms and 20% in frames of 20 ms.
    // Waiting for those 104 frames stays under 1 s while each is allowed over 11.54 ms, which is 86 a second.
    const durations = [...Array(4).fill(50), ...Array(100).fill(20), ...Array(780).fill(10)];
    expect(frameRatesOf(durations)).toMatchObject({ steady: 20, mostlyStable: 50, typical: 86 });
  });

  test("one long stall counts by the time spent waiting for it", () => {
    // The stall is 0.5% of the time, which is allowed, but waiting over 100 ms for it is not.
    expect(frameRatesOf([500, ...Array(9950).fill(10)]).steady).toBe(2);
  });
});

describe("exports", () => {
  test("the CSV sums each marker by frame, and splits one that spans two", () => {
    expect(profileToCsv(twoFrames().capture()).split("\r\n")).toEqual([
      'frame,start,duration,"main > update","main > update > physics","main > load"',
      "0,0.000,10.000,6.000,5.000,4.000",
      "1,10.000,20.000,0.000,0.000,5.000",
      "",
    ]);
  });

  test("a marker whose parent has yet to end is not counted under the one before", () => {
    const markers = [
      { name: "load", depth: 0, start: 0, duration: 1 },
      { name: "step", depth: 1, start: 2, duration: 1 },
    ];
    const csv = profileToCsv({ frames: [], threads: [{ name: "worker", markers }] });
    expect(csv).toBe('frame,start,duration,"worker > load","worker > ? > step"\r\n');
  });

  test("a name stays text in the CSV", () => {
    const markers = [{ name: 'say "hi", twice', depth: 0, start: 0, duration: 1 }];
    const csv = profileToCsv({ frames: [], threads: [{ name: "=SUM(A1)", markers }] });
    expect(csv).toBe(`frame,start,duration,"'=SUM(A1) > say ""hi"", twice"\r\n`);
  });

  test("the Chrome trace has named threads and complete events in microseconds", () => {
    const { traceEvents } = JSON.parse(profileToChromeTrace(twoFrames().capture()));
    expect(traceEvents).toMatchObject([
      { ph: "M", tid: 1, name: "thread_name", args: { name: "frames" } },
      { ph: "X", tid: 1, name: "Frame 0", ts: 1_000_000, dur: 10_000 },
      { ph: "X", tid: 1, name: "Frame 1", ts: 1_010_000, dur: 20_000 },
      { ph: "M", tid: 2, name: "thread_name", args: { name: "main" } },
      { ph: "X", tid: 2, name: "update", ts: 1_000_000, dur: 6000 },
      { ph: "X", tid: 2, name: "physics", ts: 1_000_000, dur: 2000 },
      { ph: "X", tid: 2, name: "physics", ts: 1_003_000, dur: 3000 },
      { ph: "X", tid: 2, name: "load", ts: 1_006_000, dur: 9000 },
    ]);
  });
});
