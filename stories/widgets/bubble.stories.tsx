import { Bubble, Button, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Bubble> = {
  title: "Widgets/Bubble",
  component: Bubble,
  args: {
    children:
      "A tight harbour circuit. The second corner narrows between two cranes, and the long pier is the only place where a heavy kart can overtake. Mind the wet cobbles.",
  },

  render: (args) => (
    <Screen title="Bubble">
      <Button id="race">Race here</Button>
      <Bubble id="about" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Bubble>;

export const Folded: Story = {};
export const Unfolded: Story = { args: { autofocus: true } };
