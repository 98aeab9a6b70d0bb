import { createSignal } from "solid-js";
import { MenuFile, readMenu, useStack } from "solid-paddock";
import type { Meta, StoryObj } from "storybook-solidjs-vite";

interface Args {
  source: string;
}

export default {
  title: "Menu files/MenuFile",
  argTypes: { source: { control: "text" } },
} satisfies Meta<Args>;

/** Through `src`, so that a mistake typed into the control shows as the error screen. */
const addressOf = (source: string): string => `data:text/xml,${encodeURIComponent(source)}`;

export const SuperTuxKart: StoryObj<Args> = {
  args: {
    source: `<stkgui>
  <div x="15%" y="5%" width="70%" height="90%" layout="vertical-row">
    <header width="100%" height="15%" text_align="center" text="Quick race"/>
    <box width="100%" proportion="1" layout="vertical-row">
      <div width="100%" height="2f" layout="horizontal-row">
        <label proportion="1" align="center" text="Laps"/>
        <spinner id="laps" proportion="1" align="center" min_value="1" max_value="9" wrap_around="true"/>
      </div>
      <div width="100%" height="2f" layout="horizontal-row">
        <label proportion="1" align="center" text="Rivals"/>
        <gauge id="rivals" proportion="1" align="center" max_value="7"/>
      </div>
      <spacer proportion="1"/>
      <bright id="summary" width="100%" text_align="center"/>
    </box>
    <spacer height="3%"/>
    <button id="start" width="10f" height="2f" align="center" text="Start"/>
  </div>
</stkgui>`,
  },
  render: (args) => {
    const stack = useStack();
    const [laps, setLaps] = createSignal(3);
    return (
      <MenuFile
        src={addressOf(args.source)}
        bind={{
          laps: { value: laps(), onChange: setLaps },
          rivals: { defaultValue: 4 },
          summary: { children: `About ${laps() * 50} seconds` },
          start: { onPress: () => void stack.alert("Off you go") },
        }}
      />
    );
  },
};

const control = (name: string, params: Record<string, string | number>): string =>
  `<section name="${name}">${Object.entries(params)
    .map(
      ([key, value]) => `<${typeof value === "number" ? "attnum" : "attstr"} name="${key}" val="${value}"/>`,
    )
    .join("")}</section>`;

const results = `<params name="results">
<section name="static controls">
${control("1", { type: "label", text: "Results", font: "big", x: 0, y: 420, width: 640, "h align": "center" })}
</section>
<section name="dynamic controls">
${control("track", { type: "combo box", tip: "Choose a track", x: 220, y: 370 })}
${control("season", { type: "progress bar", tip: "Season", x: 220, y: 240, width: 200, height: 12, value: 70 })}
${control("name", { type: "edit box", text: "Player 1", tip: "Your name", x: 220, y: 190, width: 200 })}
${control("save", { type: "check box", text: "Save the replay", x: 220, y: 140, checked: "yes" })}
${control("next", { type: "text button", text: "Next", tip: "Go to the next race", x: 260, y: 70, width: 120, "h align": "center", "show box": "yes" })}
</section>
<section name="template controls">
${control("row", { type: "label", x: 250, color: "0xFFCC00" })}
</section>
</params>`;

export const SpeedDreams: StoryObj<Args> = {
  args: { source: results },
  render: (args) => (
    <MenuFile
      menu={readMenu(args.source)}
      bind={{
        track: { labels: ["Harbour", "Quarry", "Old town"] },
        row: ["1:02.4", "1:03.9", "1:05.0"].map((time, index) => ({
          children: `Lap ${index + 1}: ${time}`,
          control: { y: 330 - 22 * index },
        })),
      }}
    />
  ),
};
