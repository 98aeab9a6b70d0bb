import { QrCode, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof QrCode> = {
  title: "Widgets/QrCode",
  component: QrCode,
  args: { value: "https://karts.example/#lobby=K7M2QX", label: "Invite link" },
  render: (args) => (
    <Screen title="QrCode">
      <QrCode id="link" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof QrCode>;

export const Link: Story = {};
export const Large: Story = { args: { width: "50%", height: "70%" } };
