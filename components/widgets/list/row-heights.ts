/** Where rows lie, given the usual height and the rows that were measured to be taller. */
export interface RowHeights {
  /** Pixels from the top to a position, which is a row's index and a fraction of it. */
  offsetOf(position: number): number;
  positionAt(offset: number): number;
}

export function makeRowHeights(usual: number, measured: ReadonlyMap<number, number>): RowHeights {
  const exceptions = [...measured].sort(([a], [b]) => a - b);
  return {
    offsetOf(position) {
      let offset = position * usual;
      for (const [index, height] of exceptions) {
        if (index >= position) break;
        offset += (height - usual) * Math.min(1, position - index);
      }
      return offset;
    },
    positionAt(offset) {
      let extra = 0;
      for (const [index, height] of exceptions) {
        const top = index * usual + extra;
        if (offset < top) break;
        if (offset < top + height) return index + (offset - top) / height;
        extra += height - usual;
      }
      return (offset - extra) / usual;
    },
  };
}
