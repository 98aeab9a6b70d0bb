import { ProgressBar, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof ProgressBar> = {
  title: "Widgets/ProgressBar",
  component: ProgressBar,
  args: { label: "Download", value: 52, min: 0, max: 100 },
  argTypes: { value: { control: { type: "range", min: 0, max: 100 } }, text: { control: "text" } },
  render: (args) => (
    <Screen title="ProgressBar">
      <ProgressBar id="download" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof ProgressBar>;

export const Percentage: Story = {};
export const OwnText: Story = { args: { value: 30, text: "3 of 10 tracks" } };
export const Indeterminate: Story = { args: { value: undefined } };
