import { IconButton, Row, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { dial, helmet } from "./pictures.ts";

const meta: Meta<typeof IconButton> = {
  title: "Widgets/IconButton",
  component: IconButton,
  args: { icon: helmet("#8792ad"), focusIcon: helmet("#ff6b57"), text: "Driver", disabled: false },

  render: (args) => (
    <Screen title="Icon button">
      <Row width="fit">
        <IconButton id="driver" {...args} />
        <IconButton id="speed" icon={dial(0.7, "#45d4ff")} text="Speed" />
      </Row>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof IconButton>;

export const WithFocusIcon: Story = {};
