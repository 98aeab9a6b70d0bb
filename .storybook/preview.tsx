import { createJSXDecorator, type Preview } from "storybook-solidjs-vite";
import { Stage } from "./stage.tsx";
import { languages, skins } from "./choices.ts";

const toolbar = (title: string, icon: string, items: { value: string; title: string }[]): object => ({
  toolbar: { title, icon, items, dynamicTitle: true },
});
const itemsOf = (choices: Record<string, { title: string }>): { value: string; title: string }[] =>
  Object.entries(choices).map(([value, { title }]) => ({ value, title }));
const screen = (name: string, width: number, height: number): object => ({
  name: `${name} (${width}×${height})`,
  styles: { width: `${width}px`, height: `${height}px` },
});

const preview: Preview = {
  globalTypes: {
    players: toolbar(
      "Players",
      "users",
      [1, 2, 3, 4, 8].map((count) => ({
        value: String(count),
        title: count > 1 ? `${count} players` : "1 player",
      })),
    ),
    skin: toolbar("Skin", "paintbrush", itemsOf(skins)),
    language: toolbar("Language", "globe", itemsOf(languages)),
  },
  initialGlobals: { players: "1", skin: "default", language: "en" },
  parameters: {
    layout: "fullscreen",
    // For stories that draw their own Paddocks.
    paddockFor: (globals: { skin: string; language: string }) => ({
      skin: skins[globals.skin]?.skin,
      language: languages[globals.language]?.language,
    }),
    backgrounds: { disable: true },
    // Storybook would take a prop such as `alternateBackground` for a colour.
    controls: { matchers: { color: /color$/i } },
    viewport: {
      options: {
        television: screen("Television", 1920, 1080),
        laptop: screen("Laptop", 1280, 720),
        tablet: screen("Tablet", 1024, 768),
        phoneUpright: screen("Phone, upright", 390, 844),
        phoneSideways: screen("Phone, sideways", 844, 390),
      },
    },
  },
  decorators: [
    createJSXDecorator((Story, { globals, parameters }) =>
      parameters.ownPaddock ? (
        <Story />
      ) : (
        <Stage players={Number(globals.players)} skin={globals.skin} language={globals.language}>
          <Story />
        </Stage>
      ),
    ),
  ],
};

export default preview;
