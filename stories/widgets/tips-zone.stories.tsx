import { Button, Screen, Spacer, TipsZone } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof TipsZone> = {
  title: "Widgets/TipsZone",
  component: TipsZone,
  args: { children: "Choose a mode" },

  render: (args) => (
    <Screen title="Tips zone">
      <Button id="race" tooltip="First across the line wins">
        Race
      </Button>
      <Button id="trial" tooltip="Alone against the clock">
        Time trial
      </Button>
      <Button id="quit">Quit</Button>
      <Spacer proportion={1} />
      <TipsZone {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof TipsZone>;

export const UnderAMenu: Story = {};
