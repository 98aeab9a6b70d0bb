import { BindingsEditor, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof BindingsEditor> = {
  title: "Widgets/BindingsEditor",
  component: BindingsEditor,
  args: { set: "keyboard" },
  argTypes: { set: { control: "inline-radio", options: ["keyboard", "secondKeyboard", "gamepad"] } },
  render: (args) => (
    <Screen title="Controls">
      <BindingsEditor {...args} width="24f" />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof BindingsEditor>;

export const Keyboard: Story = {};
export const Gamepad: Story = { args: { set: "gamepad" } };
