import { describe, expect, test } from "vitest";
import { allNodes, type MenuNode } from "../../../src/formats/menu.ts";
import { readMenu } from "../../../src/formats/read-menu.ts";

const read = (body: string) => readMenu(`<stkgui>\n${body}\n</stkgui>`, { file: "a.stkgui" });
const warningsOf = (body: string): string[] => read(body).warnings.map((warning) => warning.message);
const propsOf = (body: string, id = "a"): MenuNode["props"] | undefined =>
  allNodes([read(body).root]).find((node) => node.props.id === id)?.props;

describe("values", () => {
  test("letter case and stray spaces give the same menu as a clean file", () => {
    const clean = `<div layout="vertical-row" width="50%" height="fit">
      <label id="a" height="2f" align="center" word_wrap="true" text="Hi"/></div>`;
    const typed = `<DIV Layout=" Vertical-Row " width="50 %" height="FIT">
      <Label id=" a" height=" 2F" align="CENTER " word_wrap="True" text=" Hi "/></DIV>`;
    expect(read(typed)).toEqual(read(clean));
    expect(read(typed).warnings).toEqual([]);
  });

  test("numbers lose their fractions, as in the game", () => {
    expect(propsOf('<label id="a" x="-40.9" y="12.5%" width="1.9f" height="font"/>')).toMatchObject({
      x: -40,
      y: "12%",
      width: "1f",
      height: "font",
    });
  });

  test("old releases' spellings are read", () => {
    expect(propsOf('<spinner id="a" warp_around="true"/>')).toEqual({ id: "a", wrapAround: true });
    expect(propsOf('<list id="a" line_height="big"/>')).toMatchObject({ lineHeight: 1.25 });
  });

  test("text is translated and raw_text is not", () => {
    expect(propsOf('<button id="a" text="Go"/>')?.children).toEqual({ kind: "message", text: "Go" });
    expect(propsOf('<button id="a" raw_text="Go"/>')?.children).toBe("Go");
  });

  test("what a row or the widget's default makes idle is left out", () => {
    const row = `<div layout="horizontal-row">
      <spinner id="a" x="5" y="9" align="center" width="40" proportion="2" min_value="0" max_value="99"/></div>`;
    expect(propsOf(row)).toEqual({ id: "a", align: "center", proportion: 2 });
  });

  test("a size above 100% scales the widget down, and a label that is too wide keeps its height", () => {
    expect(propsOf('<box id="a" width="200%" height="3f"/>')).toMatchObject({
      width: "100%",
      height: "1.5f",
    });
    expect(propsOf('<label id="a" width="200%" height="40"/>')).toMatchObject({ width: "100%", height: 40 });
  });

  test("a control takes its name for screen readers from the label beside it", () => {
    const row = `<div layout="horizontal-row"><label text="Laps"/><spacer width="4"/><spinner id="a"/>
      <label text="Other"/><checkbox id="b"/><label text="Mirror"/></div>`;
    expect(propsOf(row)?.["aria-label"]).toMatchObject({ text: "Laps" });
    expect(propsOf(row, "b")?.["aria-label"]).toMatchObject({ text: "Mirror" });
  });
});

describe("warnings", () => {
  test("an unknown attribute names its own line and the nearest known one", () => {
    expect(warningsOf('<label text="x"\n   text-align="left" constructor="1"/>')).toEqual([
      'a.stkgui:3:4: unknown attribute "text-align"; the nearest known is "text_align"',
      expect.stringContaining('a.stkgui:3:22: unknown attribute "constructor"'),
    ]);
  });

  test("an unknown tag is skipped, and what it holds is kept", () => {
    const body = '<spiner><button id="a"/></spiner>';
    expect(warningsOf(body)).toEqual(['a.stkgui:2:1: unknown tag "spiner"; the nearest known is "spinner"']);
    expect(propsOf(body)).toEqual({ id: "a" });
  });

  test.each([
    'width="wide"',
    'width="12,5%"',
    'width="-3"',
    'x="1e99"',
    'align="middle"',
    'icon="../secret.png"',
    'icon="/gui/a.png"',
    'icon="http://localhost/a.png"',
  ])("%s is ignored with a warning", (attribute) => {
    const body = `<icon id="a" ${attribute}/>`;
    expect(warningsOf(body)).toEqual([expect.stringMatching(/^a\.stkgui:2:14: .* is ignored: expected/)]);
    expect(propsOf(body)).toEqual({ id: "a" });
  });

  test("a ribbon's items get ids, and other widgets in it are left out", () => {
    const menu = read('<tabs><button text="One"/><list/></tabs>');
    expect(menu.root.children[0]?.children.map((item) => item.props.id)).toEqual(["item-1"]);
    expect(menu.warnings).toHaveLength(2);
  });

  test("a file cannot put a terminal's control codes into a message", () => {
    expect(warningsOf('<label width="a&#x9b;2J&#10;b"/>')[0]).toContain('"a 2J b"');
  });
});

describe("errors", () => {
  test("a spinner's range must not be upside down", () => {
    expect(() => read('  <spinner min_value="5" max_value="2"/>')).toThrow(
      "a.stkgui:2:3: <spinner> has min_value 5 above max_value 2",
    );
  });

  test("a file past a limit is refused, and a flood of warnings is cut short", () => {
    expect(() => read("<spacer/>".repeat(10_000))).toThrow("more elements than the limit of 10000");
    const spinners = Array.from({ length: 21 }, (_, index) => `<spinner icon="${index}/%i.png"/>`);
    expect(() => read(spinners.join(""))).toThrow("more images than the limit of 2000");
    expect(warningsOf("<odd/>".repeat(900)).slice(500)).toEqual([expect.stringContaining("are not listed")]);
  });

  test("another kind of XML is refused", () => {
    expect(() => readMenu("<skin/>", { file: "b.xml" })).toThrow("b.xml:1:1: the root element is <skin>");
  });
});
