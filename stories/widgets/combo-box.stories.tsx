import { Button, ComboBox, Screen } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { sampleTracks } from "./sample-items.ts";

const meta: Meta<typeof ComboBox> = {
  title: "Widgets/ComboBox",
  component: ComboBox,
  args: {
    label: "Weather",
    options: ["Sun", "Rain", "Fog", "Snow"],
    wrapAround: true,
    selectToEdit: false,
    disabled: false,
  },
  render: (args) => (
    <Screen title="ComboBox">
      <ComboBox id="weather" {...args} />
      <ComboBox id="track" aria-label="Track" options={sampleTracks(30)} width="13.5f" />
      <Button id="next">Next</Button>
    </Screen>
  ),
};
export default meta;

export const Weather: StoryObj<typeof ComboBox> = {};
