import { defaultSkin, highContrastSkin, lightSkin, makeSkin, Paddock, type NineSlice } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";
import { SkinSampler } from "./skin-sampler.tsx";

const plate = (face: string, edge: string): NineSlice => ({
  image: `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48">
      <rect x="1.5" y="1.5" width="45" height="45" rx="8" fill="${face}" stroke="${edge}" stroke-width="3"/>
      <path d="M9 9h0M39 9h0M9 39h0M39 39h0" stroke="${edge}" stroke-width="4" stroke-linecap="round"/>
    </svg>`,
  )}`,
  slice: 14,
});

const skins = {
  default: defaultSkin,
  light: lightSkin,
  "high contrast": highContrastSkin,
  // What it leaves out comes from the light skin.
  "nine-slice": makeSkin({
    name: "brass",
    base: lightSkin,
    variables: { "--pd-background": "#e9dcc0", "--pd-selected": "#ecd9a8", "--pd-field": "#f3ead2" },
    images: {
      button: plate("#ebc66f", "#7a5614"),
      "button-focused": plate("#ffe49a", "#7a5614"),
      tab: plate("#dcc796", "#8d7a4c"),
      "tab-selected": plate("#ebc66f", "#7a5614"),
      box: plate("#faf3df", "#8d7a4c"),
      dialog: plate("#faf3df", "#7a5614"),
    },
  }),
};

type Args = { skin: keyof typeof skins };

export default {
  title: "Looks/Skins",
  parameters: { ownPaddock: true },
  argTypes: { skin: { control: "inline-radio", options: Object.keys(skins) } },
  render: (args) => <Paddock skin={skins[args.skin]} start={SkinSampler} />,
} satisfies Meta<Args>;

export const Default: StoryObj<Args> = { args: { skin: "default" } };
export const Light: StoryObj<Args> = { args: { skin: "light" } };
export const HighContrast: StoryObj<Args> = { args: { skin: "high contrast" } };
export const NineSliceImages: StoryObj<Args> = { args: { skin: "nine-slice" } };
