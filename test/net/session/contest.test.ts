import { expect, test } from "vitest";
import { mustYield } from "../../../net/session/core/host/contest.ts";

const EITHER = [false, true];

const sidesAt = (address: string, isListed: boolean) =>
  [1, 2, 3].flatMap((size) =>
    (size > 1 ? EITHER : [false]).flatMap((isUnanimous) =>
      EITHER.flatMap((isConfirmed) =>
        [1, 2].map((epoch) => ({
          address,
          isListed,
          size,
          isUnanimous,
          isConfirmed,
          epoch,
          relation: "member",
        })),
      ),
    ),
  );

test.for([
  { listed: "one", isFirstListed: true },
  { listed: "neither", isFirstListed: false },
])("of two hosts of whom $listed has the listing, exactly one steps down", ({ isFirstListed }) => {
  const undecided = sidesAt("a", isFirstListed).flatMap((a) =>
    sidesAt("b", false)
      // With no directory, a host whom all its guests follow cannot tell such a rival from a guest that lies.
      .filter((b) => isFirstListed || !(a.isUnanimous && b.isUnanimous))
      .filter((b) => mustYield(a, b) === mustYield(b, a))
      .map((b) => [a, b]),
  );
  expect(undecided).toEqual([]);
});
