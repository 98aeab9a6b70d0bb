import { onSettled } from "solid-js";
import { Label, makeProfiler, ProfilerOverlay, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

interface Args {
  /** Milliseconds of work in each frame. */
  physics: number;
  /** Milliseconds of extra work in every fortieth frame. */
  hitch: number;
}

function BusyGame(props: Args) {
  const profiler = makeProfiler();

  function work(name: string, milliseconds: number, inner?: () => void): void {
    profiler.begin(name);
    inner?.();
    for (const end = performance.now() + milliseconds; performance.now() < end;);
    profiler.end();
  }

  onSettled(() => {
    let frames = 0;
    let request = requestAnimationFrame(function tick() {
      request = requestAnimationFrame(tick);
      profiler.frame();
      work("update", 0.3, () => {
        work("physics", props.physics);
        work("drivers", 1.5);
      });
      work("draw", 2);
      if (++frames % 40 === 0) work("load track", props.hitch);
    });
    return () => cancelAnimationFrame(request);
  });

  return (
    <Screen title="A running game">
      <Label>Click a tall bar to freeze the overlay and see what slowed that frame.</Label>
      <ProfilerOverlay profiler={profiler} />
    </Screen>
  );
}

export default {
  title: "Looks/Profiler",
  argTypes: {
    physics: { control: { type: "range", min: 0, max: 30 } },
    hitch: { control: { type: "range", min: 0, max: 100 } },
  },
  render: (args) => <BusyGame {...args} />,
} satisfies Meta<Args>;

export const Overlay: StoryObj<Args> = { args: { physics: 3, hitch: 30 } };
