import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

test("no style sheet uses :dir(), which bundlers rewrite as a list that lacks some right-to-left languages", () => {
  const sheets = ["components", "src"].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".css"))
      .map((name) => join(folder, name)),
  );
  expect(sheets.length).toBeGreaterThan(20);
  expect(sheets.filter((sheet) => readFileSync(sheet, "utf8").includes(":dir("))).toEqual([]);
});
