import { render } from "@solidjs/web";
import { flush } from "solid-js";
import {
  Button,
  Checkbox,
  List,
  Paddock,
  Ribbon,
  Screen,
  Spinner,
  TextBox,
  useStack,
  type Stack,
} from "solid-paddock";

let stack: Stack;

function Options() {
  stack ??= useStack();
  return (
    <Screen title="Options">
      <Ribbon label="Tabs" variant="tabs" tooltip="A tip">
        <Button id="sound">Sound</Button>
        <Button id="video">Video</Button>
      </Ribbon>
      <Spinner label="Volume" />
      <Checkbox label="Music" />
      <TextBox label="Name" />
      <List label="Devices" items={["Speakers", "Headphones"]} proportion={1} />
    </Screen>
  );
}

/** How often the page's timers and animation frames have run. */
export const wakeUps = { count: 0 };
for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"] as const) {
  const schedule = window[name].bind(window) as (run: () => void, ...rest: unknown[]) => number;
  const counted = (run: (...args: unknown[]) => void, ...rest: unknown[]) =>
    schedule((...args) => (wakeUps.count++, run(...args)), ...rest);
  Object.assign(window, { [name]: counted });
}

render(() => <Paddock start={Options} />, document.body);

export async function pushAndPop(times: number): Promise<void> {
  for (let time = 0; time < times; time++) {
    for (const step of [() => stack.push(Options), () => stack.confirm("Sure?"), stack.pop]) {
      void step();
      flush();
    }
    if (time % 20 === 0) await new Promise(requestAnimationFrame);
  }
}
