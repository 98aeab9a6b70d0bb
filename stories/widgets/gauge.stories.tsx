import { Gauge, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Gauge> = {
  title: "Widgets/Gauge",
  component: Gauge,
  args: { label: "Volume", min: 0, max: 100, step: 5, defaultValue: 70, text: "%i%" },

  render: (args) => (
    <Screen title="Gauge">
      <Gauge id="volume" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Gauge>;

export const Volume: Story = {};
