/** The numbers from 0 up to a count, in some order. */
export interface Order {
  /** The number at a place. */
  at(place: number): number;
  placeOf(number: number): number;
}

const SAMPLES = 15;

/**
 * A stable quicksort that does only the work which the places asked for need: a screenful of a long list costs
 * about one comparison an item, where sorting it all costs fifteen or more.
 */
export function makeLazyOrder(count: number, compare: (a: number, b: number) => number): Order {
  const numbers = new Uint32Array(count);
  for (let at = 0; at < count; at++) numbers[at] = at;
  const isSettled = new Uint8Array(count);
  const compareStably = (a: number, b: number): number => compare(a, b) || a - b;

  function swap(a: number, b: number): void {
    const kept = numbers[a]!;
    numbers[a] = numbers[b]!;
    numbers[b] = kept;
  }

  /** Settles one number near `place`, with the lesser of its unsettled neighbours before it and the greater after. */
  function split(place: number): void {
    const start = isSettled.lastIndexOf(1, place) + 1;
    const next = isSettled.indexOf(1, place);
    const end = next < 0 ? count : next;
    if (end - start <= 4 * SAMPLES) {
      numbers.subarray(start, end).sort(compareStably);
      isSettled.fill(1, start, end);
      return;
    }
    const samples = Array.from({ length: SAMPLES }, () => start + Math.floor(Math.random() * (end - start)));
    samples.sort((a, b) => compareStably(numbers[a]!, numbers[b]!));
    swap(samples[Math.floor(((place - start) / (end - start)) * SAMPLES)]!, end - 1);
    const pivot = numbers[end - 1]!;
    let border = start;
    for (let at = start; at < end - 1; at++) if (compareStably(numbers[at]!, pivot) < 0) swap(at, border++);
    swap(border, end - 1);
    isSettled[border] = 1;
  }

  return {
    at(place) {
      while (isSettled[place] === 0) split(place);
      return numbers[place]!;
    },
    placeOf(number) {
      let place = numbers.indexOf(number);
      for (; isSettled[place] === 0; place = numbers.indexOf(number)) split(place);
      return place;
    },
  };
}
