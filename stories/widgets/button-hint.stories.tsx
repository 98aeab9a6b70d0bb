import { ButtonHint, Row, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof ButtonHint> = {
  title: "Widgets/ButtonHint",
  component: ButtonHint,
  args: { action: "select", player: 0, children: "Choose" },
  argTypes: { action: { control: "inline-radio", options: ["select", "back", "menu", "option"] } },
  render: (args) => (
    <Screen title="Button hints">
      <Row width="fit" gap="1f">
        <ButtonHint {...args} />
        <ButtonHint action="back" player={args.player}>
          Back
        </ButtonHint>
      </Row>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof ButtonHint>;

export const Keyboard: Story = {};
export const Gamepad: Story = { args: { player: 1 }, globals: { players: "2" } };
