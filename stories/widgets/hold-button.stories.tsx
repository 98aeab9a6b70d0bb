import { HoldButton, Screen, useStack } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof HoldButton> = {
  title: "Widgets/HoldButton",
  component: HoldButton,
  args: { duration: 1000, disabled: false },

  render(args) {
    const stack = useStack();
    return (
      <Screen title="Saved game">
        <HoldButton id="delete" onConfirm={() => stack.message("Deleted")} {...args}>
          Delete
        </HoldButton>
      </Screen>
    );
  },
};
export default meta;

type Story = StoryObj<typeof HoldButton>;

export const OneSecond: Story = {};
export const ThreeSeconds: Story = { args: { duration: 3000 } };
