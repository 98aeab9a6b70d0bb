export { SchemaChecks } from "./schema-checks.ts";
export type { EventsOf, InvalidData, Schemas, UntypedSchemas, WithSchemas } from "./types.ts";
