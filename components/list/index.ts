export type { ListColumn, ListSort } from "./columns.ts";
export type { ListProps } from "./list-props.ts";
export { List } from "./list.tsx";
