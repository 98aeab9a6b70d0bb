import { Button, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Screen> = {
  title: "Widgets/Screen",
  component: Screen,
  args: { title: "Main menu", gap: "0.5f" },

  render: (args) => (
    <Screen {...args}>
      <Button id="play" primary>
        Play
      </Button>
      <Button id="options">Options</Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Screen>;

export const WithTitle: Story = {};
