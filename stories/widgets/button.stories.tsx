import { Button, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

const meta: Meta<typeof Button> = {
  title: "Widgets/Button",
  component: Button,
  args: { children: "Start the race", primary: false, disabled: false, tooltip: "" },

  render: (args) => (
    <Screen title="Button">
      <Button id="start" {...args} />
      <Button id="options">Options</Button>
      <Button id="replay" disabled>
        Watch replay
      </Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Button>;

export const Plain: Story = {};
export const Primary: Story = { args: { primary: true } };
export const WithTooltip: Story = { args: { tooltip: "Three laps against five rivals" } };
export const LongText: Story = { args: { width: "8f", children: "Rennen mit allen Fahrern starten" } };
