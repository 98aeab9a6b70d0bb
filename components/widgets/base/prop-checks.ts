/** How an error names a widget. */
export const tagOf = (widget: string, id: string | undefined): string =>
  id === undefined ? `<${widget}>` : `<${widget} id="${id}">`;

/** A prop that must be a number above zero, or `fallback` if it is left out. */
export function positiveProp<Name extends string>(
  widget: string,
  props: { id?: string } & { [Key in Name]?: number },
  name: Name,
  fallback: number,
): number {
  const value: number = props[name] ?? fallback;
  if (value > 0 && value < Infinity) return value;
  throw new RangeError(`${tagOf(widget, props.id)} has ${name} ${value}, which must be a number above 0`);
}
