import { render } from "@solidjs/testing-library";
import type { JSX } from "@solidjs/web";
import { createSignal, flush } from "solid-js";
import { describe, expect, test } from "vitest";
import {
  BottomBar,
  Box,
  Button,
  Column,
  FreeLayout,
  Label,
  Paddock,
  Row,
  Screen,
  Spacer,
} from "solid-paddock";

/** Draws on a bare screen of 1000 by 600 pixels, with a font height of 20. */
function draw(
  content: () => JSX.Element,
  direction: "ltr" | "rtl" = "ltr",
  layout: "free" | "column" = "free",
) {
  const { container } = render(() => (
    <div style={{ position: "fixed", inset: "0 auto auto 0", width: "1000px", height: "600px" }}>
      <Paddock fontHeight={20} transition="none" language={{ code: "en", direction }}>
        <Screen layout={layout} padding={0}>
          {content()}
        </Screen>
      </Paddock>
    </div>
  ));
  return (id: string): number[] => {
    const { x, y, width, height } = container.querySelector(`[data-id="${id}"]`)!.getBoundingClientRect();
    return [x, y, width, height].map((value) => Math.round(value));
  };
}

describe("free placement", () => {
  test("lengths are pixels, percentages or font heights", () => {
    const box = draw(() => (
      <>
        <Spacer id="a" x={30} y="10%" width="25%" height="3f" />
        <Spacer id="b" x="2f" width="font" height="1.5f" />
      </>
    ));
    expect(box("a")).toEqual([30, 60, 250, 60]);
    expect(box("b")).toEqual([40, 0, 20, 30]);
  });

  test("a negative position counts from the far edge, and align picks an edge or the centre", () => {
    const box = draw(() => (
      <>
        <Spacer id="a" x={-100} y="-2f" width={50} height={10} />
        <Spacer id="b" align="right" y={5} width={50} height={10} />
        <Spacer id="c" align="center" width={50} height={10} />
      </>
    ));
    expect([box("a"), box("b"), box("c")]).toEqual([
      [900, 560, 50, 10],
      [950, 5, 50, 10],
      [475, 295, 50, 10],
    ]);
  });

  test("percentages are of the parent less its padding", () => {
    const box = draw(() => (
      <Box layout="free" width={420} height={220}>
        <Spacer id="a" x="50%" y="50%" width="50%" height="25%" />
      </Box>
    ));
    expect(box("a")).toEqual([210, 110, 200, 50]);
  });

  test("a child too high for its parent is scaled down in its own shape, and one too wide is narrowed", () => {
    const box = draw(() => (
      <FreeLayout width={100} height={50}>
        <Spacer id="high" width={80} height={100} />
        <Spacer id="wide" width={400} height={40} />
      </FreeLayout>
    ));
    expect(box("high")).toEqual([0, 0, 40, 50]);
    expect(box("wide")).toEqual([0, 0, 100, 40]);
  });

  test("a bare container lets clicks through to what lies under it", () => {
    draw(() => (
      <>
        <Button id="under" width={100} height={40} />
        <Column>
          <Row height={100}>
            <Spacer width={100} height={100} />
            <Button id="over" width={100} height={40} />
          </Row>
        </Column>
      </>
    ));
    const idAt = (x: number) =>
      document.elementFromPoint(x, 20)?.closest<HTMLElement>("[data-id]")?.dataset.id;
    expect([idAt(50), idAt(150)]).toEqual(["under", "over"]);
  });
});

describe("rows and columns", () => {
  const shared = (): JSX.Element => (
    <Row height={100}>
      <Spacer id="fixed" width={100} height={10} y="50%" />
      <Box id="one" proportion={1} height={40} align="bottom" />
      <Spacer id="two" proportion={2} height={40} align="center" />
    </Row>
  );

  test("proportions share what fixed sizes leave, padded or not", () => {
    const box = draw(shared);
    expect([box("fixed"), box("one"), box("two")]).toEqual([
      [0, 50, 100, 10],
      [100, 60, 300, 40],
      [400, 30, 600, 40],
    ]);
  });

  test("a right-to-left language mirrors rows and positions", () => {
    const box = draw(() => [shared(), <Spacer id="free" x={30} width={50} height={5} />], "rtl");
    expect([box("fixed")[0], box("one")[0], box("two")[0], box("free")[0]]).toEqual([900, 600, 0, 920]);
  });

  test("a maximum size holds against a proportion and a percentage", () => {
    const box = draw(() => (
      <Column>
        <Spacer id="a" proportion={0.25} maxHeight="5f" width="100%" maxWidth={300} />
        <Spacer id="b" proportion={0.25} />
      </Column>
    ));
    expect([box("a"), box("b")[3]]).toEqual([[0, 0, 300, 100], 500]);
  });

  test("fit takes the size of the children, the gaps and the padding, and 100% stretches to it", () => {
    const box = draw(() => (
      <Box id="box" layout="row" width="fit" height="fit" padding={5} gap="1f">
        <Spacer width={100} height={70} />
        <Spacer id="full" width={50} height="100%" />
      </Box>
    ));
    expect([box("box"), box("full")]).toEqual([
      [0, 0, 180, 80],
      [125, 5, 50, 70],
    ]);
  });

  test("on a usual screen, widgets are centred with gaps, containers span it, and a spacer takes the rest", () => {
    const content = (): JSX.Element => (
      <>
        <Label id="label" width={200}>
          One line
        </Label>
        <Row id="row" height={50} />
        <Spacer />
        <BottomBar id="bar" height={40} />
      </>
    );
    const box = draw(content, "ltr", "column");
    expect([box("label"), box("row"), box("bar")]).toEqual([
      [400, 0, 200, 20],
      [0, 30, 1000, 50],
      [0, 560, 1000, 40],
    ]);
  });

  test("a changed prop moves the widget, and a removed one leaves no trace", () => {
    const [x, setX] = createSignal<number | undefined>(40);
    const box = draw(() => <Spacer id="a" x={x()} width={10} height={10} />);
    expect(box("a")[0]).toBe(40);
    setX(undefined);
    flush();
    expect(box("a")[0]).toBe(0);
  });
});
