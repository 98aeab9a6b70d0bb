import {
  GetBoundingClientRectAdapter,
  ROOT_FOCUS_KEY,
  SpatialNavigation,
} from "@noriginmedia/norigin-spatial-navigation-core";
import { render } from "@solidjs/web";
import { Button, Paddock, Row, Screen } from "solid-paddock";

const [COLUMNS, ROWS] = [40, 25];
const keyCodes = { ArrowRight: 39, ArrowDown: 40, ArrowLeft: 37, ArrowUp: 38 };
const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
/** Ten steps each way round a square. */
const route = Object.entries(keyCodes).flatMap((key) => range(10).map(() => key));

const Buttons = () => (
  <Screen gap={4}>
    {range(ROWS).map((row) => (
      <Row gap={4}>
        {range(COLUMNS).map((column) => (
          <Button id={`${column},${row}`} proportion={1} height={34} padding={0}>
            {column}
          </Button>
        ))}
      </Row>
    ))}
  </Screen>
);

const show = () => render(() => <Paddock start={Buttons} transition="none" fontHeight={22} />, document.body);
const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export interface Walk {
  /** From each keydown until the next button has the DOM's focus and its marker's style. */
  milliseconds: number[];
  visited: string[];
}

async function walk(): Promise<Walk> {
  const result: Walk = { milliseconds: [], visited: [] };
  for (const [code, keyCode] of route) {
    // The pace of a held key.
    await pause(40);
    const init = { code, key: code, keyCode, bubbles: true };
    const arrived = new Promise((resolve) => addEventListener("focusin", resolve, { once: true }));
    const start = performance.now();
    document.activeElement!.dispatchEvent(new KeyboardEvent("keydown", init));
    await arrived;
    document.activeElement!.getBoundingClientRect();
    result.milliseconds.push(performance.now() - start);
    document.activeElement!.dispatchEvent(new KeyboardEvent("keyup", init));
    result.visited.push((document.activeElement as HTMLElement).dataset.id!);
  }
  return result;
}

export async function paddock(): Promise<Walk> {
  const dispose = show();
  await pause(200);
  return walk().finally(dispose);
}

/** The same elements and styles, with Paddock gone. */
export async function norigin(): Promise<Walk> {
  const dispose = show();
  await pause(0);
  const copy = document.querySelector(".pd-frame")!.cloneNode(true) as HTMLElement;
  dispose();
  document.body.append(copy);

  // Its default adapter walks up through offset parents, and takes several times as long.
  SpatialNavigation.init({
    layoutAdapter: GetBoundingClientRectAdapter,
    shouldFocusDOMNode: true,
    domNodeFocusOptions: { preventScroll: true },
  });
  const nothing = () => {};
  for (const node of copy.querySelectorAll<HTMLElement>("[data-widget=button]")) {
    SpatialNavigation.addFocusable({
      node,
      focusKey: node.dataset.id!,
      parentFocusKey: ROOT_FOCUS_KEY,
      focusable: true,
      onUpdateFocus: (isFocused) => node.toggleAttribute("data-focus", isFocused),
      onArrowPress: () => true,
      onEnterPress: nothing,
      onEnterRelease: nothing,
      onArrowRelease: nothing,
      onFocus: nothing,
      onBlur: nothing,
      onUpdateHasFocusedChild: nothing,
      saveLastFocusedChild: false,
      trackChildren: false,
      isFocusBoundary: false,
      autoRestoreFocus: false,
      forceFocus: false,
    });
  }
  await SpatialNavigation.setFocus("0,0");
  await pause(200);
  const result = await walk();
  SpatialNavigation.destroy();
  copy.remove();
  return result;
}
