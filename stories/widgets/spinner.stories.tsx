import { Row, Screen, Spinner } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { helmet } from "./pictures.ts";

const meta: Meta<typeof Spinner> = {
  title: "Widgets/Spinner",
  component: Spinner,
  args: { label: "Laps", min: 1, max: 9, defaultValue: 3, wrapAround: true, selectToEdit: false },

  render: (args) => (
    <Screen title="Spinner">
      <Spinner id="spinner" {...args} />
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<typeof Spinner>;

export const Numbers: Story = {};
export const Text: Story = { args: { label: "Rivals", text: "%i karts" } };
export const Labels: Story = {
  args: { label: "Weather", max: 3, labels: ["Sun", "Rain", "Snow"], defaultValue: 1 },
};
export const Icons: Story = {
  args: { label: "Helmet", max: 3, icon: ["#ff6b57", "#45d4ff", "#74e36b"].map(helmet) },
};
export const ColorSlider: Story = {
  args: { label: "Paint", colorSlider: true, min: 0, max: 36, defaultValue: 20 },
};
export const SelectToEdit: Story = {
  args: { selectToEdit: true },
  render: (args) => (
    <Screen title="Select to edit">
      <Row width="fit">
        <Spinner id="laps" {...args} />
        <Spinner id="rivals" {...args} label="Rivals" />
      </Row>
    </Screen>
  ),
};
