export { SchemaChecks } from "./schema-checks.ts";
export type { EventsOf, InvalidData, PlayerDataOf, RequestsOf, SchemaOutput, Schemas } from "./types.ts";
