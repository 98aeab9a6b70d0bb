import { Screen, ScrollableToolbar, useStack } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { sampleKarts } from "./sample-items.ts";

const meta: Meta<typeof ScrollableToolbar> = {
  title: "Widgets/ScrollableToolbar",
  component: ScrollableToolbar,
  args: { label: "Helmets", itemWidth: 96, labels: "each", squareItems: false, multiplayer: false },
  argTypes: { labels: { control: "inline-radio", options: ["each", "bottom", "none"] } },
  render: (args) => {
    const stack = useStack();
    const items = sampleKarts(20);
    return (
      <Screen title="ScrollableToolbar">
        <ScrollableToolbar
          id="helmets"
          items={items}
          onPress={(id) => stack.message(`${items.find((item) => item.id === id)?.text} was pressed`)}
          {...args}
        />
      </Screen>
    );
  },
};
export default meta;

export const Helmets: StoryObj<typeof ScrollableToolbar> = {};
