import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { SchemaChecks } from "../../../../net/session/schemas/index.ts";

const from = { id: 2, name: "Bolt" };

function checks(schemas) {
  const report = vi.fn();
  return { report, schemas: new SchemaChecks(schemas, report) };
}

describe.each([
  ["Valibot", v.strictObject({ lap: v.number() }), v.pipe(v.string(), v.trim()), v.undefined()],
  ["Zod", z.strictObject({ lap: z.number() }), z.string().trim(), z.undefined()],
  ["ArkType", type({ lap: "number", "+": "reject" }), type("string.trim"), type("undefined")],
])("with %s", (_, lap, trimmed, nothing) => {
  test("what fits is passed on as the schema gives it", () => {
    const { schemas, report } = checks({ events: { chat: trimmed, honk: nothing }, requests: { lap } });
    expect(schemas.event("chat", " hi ", from)).toEqual({ value: "hi" });
    expect(schemas.event("honk", null, from)).toEqual({ value: undefined });
    expect(schemas.request("lap", { lap: 2 }, from)).toEqual({ value: { lap: 2 } });
    expect(schemas.event("constructor", 7, from)).toEqual({ value: 7 });
    expect(report).not.toHaveBeenCalled();
  });

  test("what fails is dropped, with a notice that names the sender and the field", () => {
    const { schemas, report } = checks({ events: { lap } });
    expect(schemas.event("lap", { lap: "two" }, from)).toBeUndefined();
    const [[invalid]] = report.mock.calls;
    expect(invalid).toMatchObject({ kind: "event", name: "lap", from });
    expect(invalid.message).toMatch(/^Dropped the event "lap" from Bolt \(player 2\): lap: /);
  });

  test("player data is checked without the library's own keys", () => {
    const { schemas, report } = checks({ playerData: lap });
    expect(schemas.playerData({ lap: 1, paddock: 3 }, from)).toEqual({ value: { lap: 1, paddock: 3 } });
    expect(schemas.playerData({ paddock: 3 }, from)).toEqual({ value: { paddock: 3 } });
    expect(schemas.playerData({ lap: 1, admin: true }, from)).toBeUndefined();
    expect(report).toHaveBeenCalledOnce();
  });
});

test.each([
  [v.pipeAsync(v.string()), "asynchronous"],
  [v.pipe(v.string(), v.transform(JSON.parse as never)), "the schema threw SyntaxError"],
])("a schema that waits or throws drops the event and says why: %#", (schema, cause) => {
  const { schemas, report } = checks({ events: { chat: schema } });
  expect(schemas.event("chat", "{", from)).toBeUndefined();
  expect(report.mock.calls[0][0].message).toContain(cause);
});

test("what is no schema is refused at once", () => {
  expect(() => checks({ events: { chat: String } })).toThrow("schemas.events.chat is not a Standard Schema");
  expect(() => checks({ event: {} })).toThrow("but not event");
});
