import { Background, Button, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { hills } from "./pictures.ts";

const meta: Meta<typeof Background> = {
  title: "Widgets/Background",
  component: Background,
  args: { image: hills },

  render: (args) => (
    <Screen title="Background">
      <Background {...args} />
      <Button id="start">Start</Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Background>;

export const Clipped: Story = {};
