/** The numbers from 0 up to a count, in some order. */
export interface Order {
  /** The number at a place. */
  at(place: number): number;
  placeOf(number: number): number;
}

type Compare = (a: number, b: number) => number;

const SAMPLES = 15;
/** About how many places the head of a long order has. */
const HEAD = 1000;

/** A quicksort, in place, that does only the work which the places asked for need. No two numbers may be equal. */
function sortOnDemand(numbers: Uint32Array, compare: Compare): Order {
  const count = numbers.length;
  const isSettled = new Uint8Array(count);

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
      numbers.subarray(start, end).sort(compare);
      isSettled.fill(1, start, end);
      return;
    }
    const samples = Array.from({ length: SAMPLES }, () => start + Math.floor(Math.random() * (end - start)));
    samples.sort((a, b) => compare(numbers[a]!, numbers[b]!));
    swap(samples[Math.floor(((place - start) / (end - start)) * SAMPLES)]!, end - 1);
    const pivot = numbers[end - 1]!;
    let border = start;
    for (let at = start; at < end - 1; at++) if (compare(numbers[at]!, pivot) < 0) swap(at, border++);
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

/** The numbers that come first, unsorted: those before the second least of a sample, or all of a short order. */
function findHead(count: number, compare: Compare): Uint32Array {
  const samples = Array.from({ length: (2 * count) / HEAD }, () => Math.floor(Math.random() * count));
  const limit = samples.sort(compare)[1];
  const head: number[] = [];
  for (let number = 0; number < count; number++) {
    if (limit === undefined || compare(number, limit) < 0) head.push(number);
  }
  return Uint32Array.from(head);
}

/**
 * A stable order that is worked out as it is looked at. The first screenful of a long list costs about one comparison
 * an item, where sorting it all costs fifteen or more. Its head is ordered apart, since merely filling an array as long
 * as the list is a good part of that cost.
 */
export function makeLazyOrder(count: number, compare: Compare): Order {
  const compareStably: Compare = (a, b) => compare(a, b) || a - b;
  const head = findHead(count, compareStably);
  const ofHead = sortOnDemand(head, compareStably);
  let whole: Order | undefined;
  const ofWhole = (): Order =>
    (whole ??= sortOnDemand(
      new Uint32Array(count).map((_, at) => at),
      compareStably,
    ));

  return {
    at: (place) => (place < head.length ? ofHead : ofWhole()).at(place),
    placeOf: (number) => (head.includes(number) ? ofHead : ofWhole()).placeOf(number),
  };
}
