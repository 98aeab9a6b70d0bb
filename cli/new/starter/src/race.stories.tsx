import { Paddock } from "solid-paddock";
import { fn } from "storybook/test";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { Race, type RaceProps } from "./race.tsx";
import { DISTANCE } from "./rules.ts";

export default {
  title: "Race",
  args: { onStep: fn(), onFinish: fn(), onLeave: fn() },
  parameters: { layout: "fullscreen" },
  render: (args) => (
    <Paddock>
      <Race {...args} />
    </Paddock>
  ),
} satisfies Meta<RaceProps>;

export const NeckAndNeck: StoryObj<RaceProps> = {
  args: {
    runners: [
      { name: "Hare", steps: 12 },
      { name: "Tortoise", steps: 11 },
    ],
  },
};

export const Won: StoryObj<RaceProps> = {
  args: {
    runners: [
      { name: "Hare", steps: 12 },
      { name: "Tortoise", steps: DISTANCE },
    ],
  },
};
