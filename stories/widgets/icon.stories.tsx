import { Icon, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { helmet } from "./pictures.ts";

const meta: Meta<typeof Icon> = {
  title: "Widgets/Icon",
  component: Icon,
  args: {
    icon: helmet("#45d4ff"),
    text: "A helmet",
    width: "12f",
    height: "6f",
    scale: "fit",
    iconAlign: "center",
  },
  argTypes: {
    scale: { control: "inline-radio", options: ["fit", "stretch", 1.5] },
    iconAlign: { control: "inline-radio", options: ["left", "center", "right"] },
  },
  render: (args) => (
    <Screen title="Icon">
      <Icon {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Icon>;

export const Fit: Story = {};
export const Stretch: Story = { args: { scale: "stretch" } };
export const CustomShape: Story = { args: { scale: 1.5 } };
