import { Header, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Header> = {
  title: "Widgets/Header",
  component: Header,
  args: { children: "Grand Prix", size: "large" },
  argTypes: { size: { control: "inline-radio", options: ["large", "small", "tiny"] } },
  render: (args) => (
    <Screen>
      <Header {...args} />
      <Header size="small">Summer cup</Header>
      <Header size="tiny">First race</Header>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Header>;

export const ThreeSizes: Story = {};
