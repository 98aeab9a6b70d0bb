import { Button, RatingBar, Row, type PaddockProps, type RatingBarProps } from "solid-paddock";
import { findUnreachable } from "solid-paddock/testing";
import { expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { focusOf, press, showMenu, widget } from "../../support/menu.tsx";

const stars = () => [...widget("vote").querySelectorAll<HTMLElement>(".pd-star")];
const shares = () =>
  stars().map((star) => Number(Number(star.style.getPropertyValue("--pd-share")).toFixed(2)));

function showRating(props: RatingBarProps, paddock?: PaddockProps) {
  const changes: number[] = [];
  const view = showMenu(
    () => (
      <Row>
        <RatingBar id="vote" label="Vote" onChange={(value) => changes.push(value)} {...props} />
        <Button id="beside">Beside</Button>
      </Row>
    ),
    paddock,
  );
  return { ...view, changes };
}

test("keys move by steps from any value, and stop at the ends", async () => {
  const { changes, getByRole } = showRating({ max: 3, step: 0.5, defaultValue: 2.3 });
  await press("ArrowRight", "ArrowRight", "ArrowRight", "Home", "ArrowLeft", "End", "ArrowLeft");
  expect(changes).toEqual([2.5, 3, 0, 3, 2.5]);
  expect(getByRole("slider", { name: "Vote" })).toHaveAttribute("aria-valuetext", "2.5 of 3 stars");
  expect(shares()).toEqual([1, 1, 0.5]);
});

test("select crosses the row, unless it is wanted as a press", async () => {
  const crossing = showRating({});
  expect(findUnreachable()).toEqual([]);
  await press("Enter");
  expect(focusOf()).toBe("beside");
  crossing.unmount();
  const onPress = vi.fn();
  showRating({ defaultValue: 4, onPress });
  await press("Enter");
  expect(onPress.mock.calls).toEqual([[4, 0]]);
});

test.each([
  ["ltr", 3.5],
  ["rtl", 4],
] as const)(
  "hovering only previews, and a click on a star's left half rates: %s",
  async (direction, value) => {
    const { changes } = showRating({ step: 0.5 }, { language: { code: "en", direction } });
    await userEvent.hover(stars()[1]!, { position: { x: direction === "ltr" ? 28 : 4, y: 15 } });
    expect([shares(), changes]).toEqual([[1, 1, 0, 0, 0], []]);
    await userEvent.click(stars()[3]!, { position: { x: 6, y: 15 } });
    expect(changes).toEqual([value]);
  },
);

test("a read-only bar shows any fraction, and is neither reached nor changed", async () => {
  const { changes, getByRole } = showRating({ value: 1.25, max: 3, readOnly: true });
  await userEvent.click(stars()[2]!);
  expect([shares(), changes, focusOf()]).toEqual([[1, 0.25, 0], [], "beside"]);
  expect(getByRole("img", { name: "Vote: 1.25 of 3 stars" })).toBeVisible();
});
