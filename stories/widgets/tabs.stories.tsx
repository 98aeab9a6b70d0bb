import { Checkbox, ComboBox, Gauge, Screen, Spinner, Tab, Tabs } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { dial, helmet } from "./pictures.ts";

const meta: Meta<typeof Tabs> = {
  title: "Widgets/Tabs",
  component: Tabs,
  args: { label: "Options", disabled: false, multiplayer: false },

  render: (args) => (
    <Screen title="Options">
      <Tabs id="options" proportion={1} {...args}>
        <Tab id="sound" label="Sound" icon={dial(0.7, "#45d4ff")} keepMounted>
          <Gauge label="Music" max={10} defaultValue={7} />
          <Gauge label="Engines" max={10} defaultValue={4} />
        </Tab>
        <Tab id="race" label="Race" icon={helmet("#ff6b57")} keepMounted>
          <Spinner label="Laps" min={1} max={9} defaultValue={3} />
          <ComboBox label="Weather" options={["Sun", "Rain", "Fog"]} />
          <Checkbox label="Mirrored" width="13.5f" />
        </Tab>
        <Tab id="online" label="Online" disabled />
      </Tabs>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Tabs>;

export const Options: Story = {};
export const SecondOpen: Story = { args: { defaultValue: "race" } };
