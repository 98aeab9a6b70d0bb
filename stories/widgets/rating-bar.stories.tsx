import { RatingBar, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof RatingBar> = {
  title: "Widgets/RatingBar",
  component: RatingBar,
  args: { label: "Your vote", defaultValue: 3.5, max: 5, step: 0.5, readOnly: false, disabled: false },
  argTypes: { step: { control: "inline-radio", options: [1, 0.5, 0.25] } },
  render: (args) => (
    <Screen title="RatingBar">
      <RatingBar id="vote" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof RatingBar>;

export const Vote: Story = {};
export const Average: Story = { args: { label: "Average vote", defaultValue: 2.3, max: 3, readOnly: true } };
