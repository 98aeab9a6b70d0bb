const LONGEST_COMPARED = 40;

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = above[column]! + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1]! + 1, current[column]! + 1));
    }
    above = current;
  }
  return above[to.length]!;
}

/** The known name that the fewest edits turn `name` into; of equals, the one that shares the most letters. */
export function nearestName(name: string, known: Iterable<string>): string {
  const typed = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest = { name: "", cost: Infinity };
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const unsharedLetters = [...typed].filter((letter) => !lower.includes(letter)).length;
    const cost = editDistance(typed, lower) + unsharedLetters / LONGEST_COMPARED;
    if (cost < nearest.cost) nearest = { name: candidate, cost };
  }
  return nearest.name;
}
