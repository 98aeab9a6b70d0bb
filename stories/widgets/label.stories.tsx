import { Label, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Label> = {
  title: "Widgets/Label",
  component: Label,
  args: {
    children: "Drift to charge a boost",
    bright: false,
    wordWrap: false,
    textAlign: "center",
    width: "14f",
  },
  argTypes: { textAlign: { control: "inline-radio", options: ["left", "center", "right"] } },
  render: (args) => (
    <Screen title="Label">
      <Label {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Label>;

export const Plain: Story = {};
export const Bright: Story = { args: { bright: true } };
export const Shrunk: Story = { args: { width: "7f" } };
export const SoftHyphens: Story = {
  args: {
    wordWrap: true,
    width: "6f",
    children: "Höchst\u00adgeschwindig\u00adkeits\u00adbegrenzung in der Boxen\u00adgasse",
  },
};
