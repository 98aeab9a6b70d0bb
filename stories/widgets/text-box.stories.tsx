import { Screen, TextBox } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof TextBox> = {
  title: "Widgets/TextBox",
  component: TextBox,
  args: { label: "Name", placeholder: "Your nickname", maxLength: 20, password: false },

  render: (args) => (
    <Screen title="Text box">
      <TextBox id="name" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof TextBox>;

export const Plain: Story = {};
export const Password: Story = { args: { label: "Password", password: true, defaultValue: "pit lane" } };
export const DigitsOnly: Story = {
  args: { label: "Number", placeholder: "1 to 999", filter: /\d/, maxLength: 3 },
};
