import { Button, List, Screen, type ListColumn, type ListProps } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { sampleTracks, type Track } from "./sample-items.ts";

type Args = ListProps<Track> & { count: number };

const columns: ListColumn<Track>[] = [
  { id: "text", title: "Track", icon: (track) => track.icon, proportion: 2.2 },
  {
    id: "kilometres",
    title: "Length",
    cell: (track) => `${track.kilometres.toFixed(1)} km`,
    textAlign: "right",
  },
  { id: "wins", title: "Wins", textAlign: "right", proportion: 0.9 },
];

const meta: Meta<Args> = {
  title: "Widgets/List",
  args: {
    count: 60,
    columns,
    label: "Tracks",
    emptyText: "No tracks are installed.",
    lineHeight: 1.5,
    alternateBackground: true,
    keepSelection: true,
    wordWrap: false,
    multiplayer: false,
  },
  argTypes: {
    columns: { control: false },
    lineHeight: { control: { type: "range", min: 1, max: 3, step: 0.1 } },
  },
  render: (args) => (
    <Screen title="List">
      <List id="tracks" items={sampleTracks(args.count)} proportion={1} {...args} />
      <Button id="next">Next</Button>
    </Screen>
  ),
};
export default meta;

type Story = StoryObj<Args>;

export const Columns: Story = { args: { defaultSort: { column: "wins", descending: true } } };
export const Plain: Story = { args: { columns: undefined, alternateBackground: false } };
export const HundredThousand: Story = { args: { count: 100_000 } };
export const Empty: Story = { args: { count: 0 } };
export const FourPlayers: Story = {
  args: { multiplayer: true, defaultValue: "track-2" },
  globals: { players: "4" },
};
export const WordWrap: Story = {
  args: {
    wordWrap: true,
    columns: [
      { id: "text", title: "Track", icon: (track) => track.icon },
      {
        id: "advice",
        title: "Advice",
        sortable: false,
        proportion: 1.5,
        value: (track) =>
          "Brake before the bend, and keep to the inside. ".repeat(1 + (track.wins % 3)).trim(),
      },
    ],
  },
};
