// The menu page on @pixi/ui, which has no spinner: a slider stands in.
import { CheckBox, Dialog, FancyButton, RadioGroup, Slider } from "@pixi/ui";
import { Application, Graphics, Text } from "pixi.js";

const plate = (width: number, height: number, color: string) =>
  new Graphics().roundRect(0, 0, width, height, 8).fill(color);
const choice = (text: string) =>
  new CheckBox({ text, style: { checked: plate(30, 30, "gold"), unchecked: plate(30, 30, "gray") } });

async function showRaceSetup() {
  const app = new Application();
  await app.init({ resizeTo: window, background: "white" });
  document.body.append(app.canvas);

  const difficulty = new RadioGroup({
    items: [choice("Novice"), choice("Expert")],
    type: "horizontal",
    elementsMargin: 20,
  });
  const laps = new Slider({
    bg: plate(200, 20, "gray"),
    fill: plate(200, 20, "gold"),
    slider: plate(20, 30, "black"),
    min: 1,
    max: 9,
    value: 3,
  });
  const start = new FancyButton({ text: "Start", defaultView: plate(120, 40, "gold") });
  const dialog = new Dialog({
    background: plate(300, 160, "silver"),
    title: "Start the race?",
    buttons: [{ text: "Yes" }, { text: "No" }],
  });
  start.onPress.connect(() => dialog.open());
  dialog.onSelect.connect((index) => console.log(index, laps.value));

  [new Text({ text: "Race setup" }), difficulty, laps, start].forEach((widget, row) =>
    app.stage.addChild(widget).position.set(40, 40 + 60 * row),
  );
  app.stage.addChild(dialog).position.set(400, 200);
}

void showRaceSetup();
