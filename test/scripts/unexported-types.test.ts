import { expect, test } from "vitest";
import { unexportedTypes } from "../../scripts/unexported-types.ts";

test("a type is unexported unless an entry point exports it", () => {
  const index = [
    "interface Options {}",
    "interface Session {}",
    "interface Screen_2 {}",
    "export { Screen_2 as Screen }",
    "export interface Command {}",
    "type Command_2 = string;",
  ].join("\n");
  expect(unexportedTypes({ index, net: "export interface Session {}" })).toEqual([
    "index: Options",
    "index: Command",
  ]);
});
