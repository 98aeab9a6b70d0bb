/**
 * Gives a function that finds the items whose `searchName` has a part in it. The names lie in one string, since
 * visiting thousands of small ones spends most of its time waiting for memory.
 */
export function makeNameSearch<Item extends { searchName: string }>(items: Item[]): (part: string) => Item[] {
  const names = items.map((item) => item.searchName);
  const text = names.join("");
  let length = 0;
  const ends = Uint32Array.from(names, (name) => (length += name.length));

  return (part) => {
    // Quicker than growing the result.
    const found = items.slice();
    if (part === "") return found;
    let count = 0;
    for (let place = 0, at = text.indexOf(part); at >= 0; at = text.indexOf(part, ends[place])) {
      while (ends[place]! <= at) place++;
      // If it runs on into the next name, so would any later one in this name.
      if (at + part.length <= ends[place]!) found[count++] = items[place]!;
    }
    found.length = count;
    return found;
  };
}
