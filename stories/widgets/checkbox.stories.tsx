import { Checkbox, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Checkbox> = {
  title: "Widgets/Checkbox",
  component: Checkbox,
  args: { label: "Music", defaultValue: true, disabled: false },

  render: (args) => (
    <Screen title="Checkbox">
      <Checkbox id="music" width="12f" {...args} />
      <Checkbox id="rumble" width="12f" label="Rumble" />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Checkbox>;

export const Labelled: Story = {};
export const BoxAlone: Story = { args: { label: undefined, "aria-label": "Music", width: "1f" } };
