import { ProgressBar } from "solid-paddock";
import { expect, test } from "vitest";
import { complaints, focusOf, showMenu, widget } from "../../support/menu.tsx";

const fill = () => widget("bar").firstElementChild!.getBoundingClientRect();

test.each([
  [{ value: 25 }, 100, "25%", "25"],
  [{ value: 30, min: 10, max: 50, text: "<b>Half" }, 200, "<b>Half", "30"],
  [{ value: 99.9 }, 400, "99%", "99.9"],
  [{ value: 0.29, max: 1 }, 116, "29%", "0.29"],
  [{ value: 500, text: "" }, 400, "", "100"],
  [{ value: -5 }, 0, "0%", "0"],
  [{ value: 0, max: 0 }, 400, "100%", "0"],
])("%j fills and reads as it should", (props, width, text, now) => {
  const { getByRole } = showMenu(() => <ProgressBar id="bar" label="Download" width={400} {...props} />);
  expect([Math.round(fill().width), widget("bar").textContent]).toEqual([width, text]);
  expect(getByRole("progressbar", { name: "Download" })).toHaveAttribute("aria-valuenow", now);
  expect(focusOf()).toBeUndefined();
});

test.each([undefined, NaN])("with the value %s it claims no progress", (value) => {
  showMenu(() => <ProgressBar id="bar" value={value} />);
  expect(widget("bar")).not.toHaveAttribute("aria-valuenow");
  expect(widget("bar").textContent).toBe("");
});

test("it fills from the right in a right-to-left language", () => {
  showMenu(() => <ProgressBar id="bar" value={25} />, { language: { code: "ar", direction: "rtl" } });
  expect(fill().right).toBe(widget("bar").getBoundingClientRect().right);
});

test("a range that is upside down is named", () => {
  showMenu(() => <ProgressBar id="bar" min={5} max={2} />);
  expect(String(complaints.splice(0))).toContain('<ProgressBar id="bar"> has min 5 above max 2');
});
