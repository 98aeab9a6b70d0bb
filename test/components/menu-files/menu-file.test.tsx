import { createSignal, flush } from "solid-js";
import { Button, Label, MenuFile, readMenu, speedDreamsStyle, Spinner } from "solid-paddock";
import { describe, expect, test, vi } from "vitest";
import { complaints, focusOf, press, showMenu, swatch, widget } from "../../support/menu.tsx";
import { controls, paramsFile } from "../../support/speed-dreams-xml.ts";

const SETUP = `<stkgui><div width="100%" height="100%" layout="vertical-row">
  <spinner id="laps" min_value="1" max_value="3" icon="laps/%i.png"/>
  <ribbon id="level"><button id="easy" text="Easy"/><button id="hard" text="Hard"/></ribbon>
  <button id="start" text="Start"/>
  <label id="status" raw_text="Start"/>
  <label id="constructor" text="&lt;b&gt;bold&lt;/b&gt;"/>
  <placeholder id="slot" proportion="1"/>
</div></stkgui>`;
const setup = readMenu(SETUP);
const assets = (path: string): string => `${swatch("teal")}#${path}`;
const urlOf = (text: string): string => URL.createObjectURL(new Blob([text]));

describe("bindings", () => {
  test("handlers are bound by id, and a new value keeps the widget and its focus", async () => {
    const [laps, setLaps] = createSignal(1);
    const [level, setLevel] = createSignal("easy");
    const start = vi.fn();
    showMenu(() => (
      <MenuFile
        menu={setup}
        assets={assets}
        bind={{
          laps: { value: laps(), onChange: setLaps },
          level: { value: level(), onChange: setLevel },
          start: { onPress: () => start(laps(), level()) },
          status: { children: `${laps()} laps` },
        }}
      />
    ));
    const [spinner, item] = [widget("laps"), widget("hard")];
    await press("ArrowRight", "ArrowRight", "ArrowDown", "ArrowRight", "ArrowDown", "Enter");
    expect(start.mock.calls).toEqual([[3, "hard"]]);
    expect(widget("status").textContent).toBe("3 laps");
    expect(spinner.querySelector("img")?.src).toMatch(/#laps\/3\.png$/);
    expect([spinner.isConnected, item.isConnected]).toEqual([true, true]);
  });

  test("null leaves a widget out, a list repeats it, and a component takes its place", () => {
    const [names, setNames] = createSignal(["Turbo"]);
    const [isHost, setHost] = createSignal(false);
    showMenu(() => (
      <MenuFile
        menu={setup}
        assets={assets}
        bind={{
          start: isHost() ? {} : null,
          status: names().map((name) => ({ children: name })),
          laps: (props) => <Spinner {...props} label="Laps" />,
          slot: { children: <Button id="mine">Mine</Button> },
        }}
      />
    ));
    const spinner = widget("laps");
    expect(widget("start")).toBeNull();
    expect(spinner).toHaveAttribute("aria-valuemax", "3");
    expect(spinner).toHaveTextContent("Laps");
    expect(widget("slot")).toContainElement(widget("mine"));

    setHost(true);
    setNames(["Turbo", "Bo"]);
    flush();
    expect(widget("start")).toHaveTextContent("Start");
    expect([widget("status-0").textContent, widget("status-1").textContent]).toEqual(["Turbo", "Bo"]);
    expect(widget("laps")).toBe(spinner);
  });

  test("an id that the menu lacks is a warning that names the nearest", () => {
    showMenu(() => <MenuFile menu={setup} assets={assets} bind={{ strat: {} }} />);
    expect(complaints.splice(0)).toEqual([[expect.stringMatching(/binds "strat".*nearest is "start"/)]]);
  });
});

test("text follows the language, raw text does not, and markup stays text", () => {
  const language = {
    code: "de",
    direction: "ltr",
    lookUp: (text: string) => ({ Start: "Los" })[text],
  } as const;
  showMenu(() => <MenuFile menu={setup} assets={assets} />, { language });
  expect(["start", "status", "constructor"].map((id) => widget(id).textContent)).toEqual([
    "Los",
    "Start",
    "<b>bold</b>",
  ]);
});

describe("src", () => {
  test("the file is fetched and takes the focus, and a new address replaces it", async () => {
    const [src, setSrc] = createSignal(urlOf(SETUP));
    showMenu(() => <MenuFile src={src()} assets={assets} />);
    await expect.poll(focusOf).toBe("laps");
    setSrc(urlOf('<stkgui><button id="other" widht="9"/></stkgui>'));
    await expect.poll(focusOf).toBe("other");
    expect(complaints.splice(0)).toEqual([[expect.stringContaining(':1:28: unknown attribute "widht"')]]);
  });

  test("a broken file is shown as an error with its line, and the player can go back", async () => {
    const onError = vi.fn();
    const src = urlOf("<stkgui>\n<div></stkgui>");
    const { stack } = showMenu(() => <Label id="first">First</Label>);
    stack.push(() => <MenuFile src={src} onError={onError} />);
    await expect.poll(() => document.body.textContent).toContain(":2:6: missing end tag for element div");
    expect(onError.mock.calls).toMatchObject([[{ name: "FileError", line: 2, column: 6 }]]);
    await press("Escape");
    expect(widget("first")).not.toBeNull();
  });
});

describe("a Speed Dreams menu", () => {
  const menu = readMenu(
    paramsFile(
      controls("dynamic", {
        go: {
          type: "text button",
          text: "Go",
          tip: "Start the race",
          x: 100,
          y: 300,
          "focused color": "0x80FF0000",
        },
        quit: { type: "text button", text: "Quit", tip: "Leave", x: 100, y: 200, color: "0x00FF00" },
        lamp: {
          type: "static image",
          x: -10,
          y: 0,
          width: 40,
          height: 20,
          image: "off.png",
          "image 1": "on.png",
        },
        cars: { type: "scroll list", x: 40, y: 50, "scrollbar pos": "left" },
        old: { type: "label", text: "Centred", x: 320, y: 480, alignH: "center", alignV: "top" },
      }),
      controls("template", { row: { type: "label", x: 64 } }),
    ),
  );
  const place = (id: string): number[] => {
    const { left, bottom } = widget(id).getBoundingClientRect();
    return [(left / innerWidth) * 640, 480 - (bottom / innerHeight) * 480].map(Math.round);
  };

  test("places controls from the bottom left, and shows the focused one's colour and tip", async () => {
    showMenu(() => <MenuFile menu={menu} assets={assets} />);
    const tip = () => document.querySelector('[data-widget="tips-zone"]')?.textContent;
    expect([place("cars"), place("go"), place("lamp")]).toEqual([
      [40, 50],
      [100, 300],
      [-10, 0],
    ]);
    const { left, right, top } = widget("old").getBoundingClientRect();
    expect([(left + right) / 2, top]).toEqual([expect.closeTo(innerWidth / 2, 0), expect.closeTo(0, 0)]);
    expect([focusOf(), tip()]).toEqual(["go", "Start the race"]);
    expect(getComputedStyle(widget("go")).color).toBe("rgba(255, 0, 0, 0.5)");
    expect(getComputedStyle(widget("quit")).color).toBe("rgb(0, 255, 0)");
    await press("ArrowDown");
    expect([focusOf(), tip()]).toEqual(["quit", "Leave"]);
    expect(getComputedStyle(widget("quit")).color).toBe("rgb(255, 204, 0)");
    expect(widget("row")).toBeNull();
  });

  test("an image's address counts from the page, wherever a build puts the stylesheet", () => {
    expect(speedDreamsStyle({ image: "img/go.png" })).toEqual({
      "--sd-image": `url("${new URL("img/go.png", document.baseURI)}")`,
    });
  });

  test("draws a template once for each entry, and switches to a numbered image", () => {
    const row = ["First", "Second"].map((name, index) => ({
      children: name,
      control: { y: 100 - 16 * index },
    }));
    showMenu(() => (
      <MenuFile menu={menu} assets={assets} bind={{ row, lamp: { control: { shownImage: 1 } } }} />
    ));
    expect([widget("row-1").textContent, place("row-1")]).toEqual(["Second", [64, 84]]);
    expect(getComputedStyle(widget("lamp").querySelector("img")!).content).toContain("#on.png");
  });
});
