import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isRecord } from "../../codec/kind-of.ts";
import type { InvalidData, Schemas } from "./types.ts";

type Checked<Value = unknown> = { value: Value } | undefined;

/** The library keeps its own player data, such as ready marks, under keys that a game's schema never sees. */
const isLibraryKey = (key: string): boolean => key.startsWith("paddock");

function checkSchema(place: string, schema: unknown): StandardSchemaV1 {
  if (typeof (schema as StandardSchemaV1 | null)?.["~standard"]?.validate === "function") {
    return schema as StandardSchemaV1;
  }
  throw new TypeError(`schemas.${place} is not a Standard Schema, such as Valibot, Zod and ArkType make`);
}

const byName = (group: string, schemas: object = {}): Map<string, StandardSchemaV1> =>
  new Map(Object.entries(schemas).map(([name, schema]) => [name, checkSchema(`${group}.${name}`, schema)]));

function validate(schema: StandardSchemaV1, value: unknown): StandardSchemaV1.Result<unknown> {
  try {
    const result = schema["~standard"].validate(value);
    if (!(result instanceof Promise)) return result;
    // Waiting would let later events overtake this one. Zod also answers so when a refinement throws.
    result.catch(() => {});
    return { issues: [{ message: "the schema is asynchronous, which a session cannot wait for" }] };
  } catch (error) {
    return { issues: [{ message: `the schema threw ${String(error)}` }] };
  }
}

function describe({ message, path = [] }: StandardSchemaV1.Issue): string {
  const keys = Array.from(path, (step) => String(typeof step === "object" ? step.key : step));
  return (keys.length > 0 ? `${keys.join(".")}: ${message}` : message).slice(0, 200);
}

/** Runs a game's schemas on what arrives. Each method returns undefined, and reports, for what fails. */
export class SchemaChecks<Sender extends { readonly id: number; readonly name: string }> {
  readonly #events: Map<string, StandardSchemaV1>;
  readonly #requests: Map<string, StandardSchemaV1>;
  readonly #playerData: StandardSchemaV1 | undefined;
  readonly #report: (invalid: InvalidData<Sender>) => void;

  constructor(schemas: Schemas | undefined, report: (invalid: InvalidData<Sender>) => void) {
    const { events, requests, playerData, ...others } = schemas ?? {};
    const [unknown] = Object.keys(others);
    if (unknown) throw new TypeError(`schemas takes events, requests and playerData, but not ${unknown}`);
    this.#events = byName("events", events);
    this.#requests = byName("requests", requests);
    this.#playerData = playerData && checkSchema("playerData", playerData);
    this.#report = report;
  }

  event(name: string, payload: unknown, from: Sender): Checked {
    return this.#check(this.#events.get(name), payload, { kind: "event", name, from });
  }

  request(name: string, payload: unknown, from: Sender): Checked {
    return this.#check(this.#requests.get(name), payload, { kind: "request", name, from });
  }

  playerData(data: object, from: Sender): Checked<object> {
    if (!this.#playerData) return { value: data };
    const part = (isOurs: boolean) =>
      Object.fromEntries(Object.entries(data).filter(([key]) => isLibraryKey(key) === isOurs));
    const games = part(false);
    // A player who has set nothing yet must still be able to mark themselves ready.
    if (Object.keys(games).length === 0 && validate(this.#playerData, games).issues) return { value: data };
    const checked = this.#check(this.#playerData, games, { kind: "player-data", name: "", from });
    return checked && { value: { ...(isRecord(checked.value) ? checked.value : games), ...part(true) } };
  }

  #check(
    schema: StandardSchemaV1 | undefined,
    value: unknown,
    about: Pick<InvalidData<Sender>, "kind" | "name" | "from">,
  ): Checked {
    if (!schema) return { value };
    const result = validate(schema, value);
    if (!result.issues) return { value: result.value };
    // An undefined payload arrives as null.
    const asUndefined = value === null ? validate(schema, undefined) : result;
    if (!asUndefined.issues) return { value: asUndefined.value };
    const { kind, name, from } = about;
    const issues = Array.from(result.issues);
    const what = kind === "player-data" ? "player data" : `the ${kind} "${name}"`;
    const causes = issues.slice(0, 3).map(describe).join("; ");
    this.#report({
      ...about,
      issues,
      message: `Dropped ${what} from ${from.name} (player ${from.id}): ${causes}`,
    });
    return undefined;
  }
}
