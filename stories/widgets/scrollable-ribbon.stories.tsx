import { Button, Screen, ScrollableRibbon } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { sampleTracks } from "./sample-items.ts";

const meta: Meta<typeof ScrollableRibbon> = {
  title: "Widgets/ScrollableRibbon",
  component: ScrollableRibbon,
  args: {
    label: "Track",
    itemWidth: 160,
    itemHeight: 120,
    labels: "bottom",
    squareItems: true,
    multiplayer: false,
  },
  argTypes: { labels: { control: "inline-radio", options: ["each", "bottom", "none"] } },
  render: (args) => (
    <Screen title="ScrollableRibbon">
      <ScrollableRibbon id="track" items={sampleTracks(20)} defaultValue="track-1" {...args} />
      <Button id="next">Next</Button>
    </Screen>
  ),
};
export default meta;

export const Tracks: StoryObj<typeof ScrollableRibbon> = {};
