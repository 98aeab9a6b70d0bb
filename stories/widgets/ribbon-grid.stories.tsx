import { Button, RibbonGrid, Screen, type RibbonGridProps } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { sampleKarts, sampleTracks } from "./sample-items.ts";

type Args = RibbonGridProps & { count: number; pictures: "karts" | "tracks" };

const meta: Meta<Args> = {
  title: "Widgets/RibbonGrid",
  args: {
    count: 80,
    pictures: "karts",
    label: "Choices",
    emptyText: "Nothing is installed.",
    itemWidth: 128,
    itemHeight: 128,
    maxRows: 10,
    labels: "each",
    squareItems: false,
    multiplayer: false,
  },
  argTypes: {
    labels: { control: "inline-radio", options: ["each", "bottom", "none"] },
    pictures: { control: "inline-radio", options: ["karts", "tracks"] },
  },
  render: (args) => (
    <Screen title="RibbonGrid">
      <RibbonGrid
        id="choices"
        items={(args.pictures === "karts" ? sampleKarts : sampleTracks)(args.count)}
        proportion={1}
        {...args}
      />
      <Button id="next">Next</Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<Args>;

export const Karts: Story = {};
export const Tracks: Story = {
  args: { pictures: "tracks", count: 7, itemWidth: 200, itemHeight: 150, squareItems: true },
};
export const FourPlayers: Story = {
  args: { multiplayer: true, labels: "bottom" },
  globals: { players: "4" },
};
export const HundredThousand: Story = { args: { count: 100_000 } };
export const Empty: Story = { args: { count: 0 } };
