import { render } from "@solidjs/web";
import { flush } from "solid-js";
import { List, Paddock, RibbonGrid, Screen, useStack, type Stack } from "solid-paddock";

const icon = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>')}`;
// The names are out of order, since a sort finds ordered input in a single pass.
const shuffled = (at: number, count: number): number => Math.floor(Math.abs(Math.sin(at + 1) * 1e7) % count);
const makeItems = (count: number) =>
  Array.from({ length: count }, (_, at) => ({
    id: `item-${at}`,
    text: `Item ${shuffled(at, count)}`,
    cyrillic: `Трасса ${shuffled(at, count)}`,
    icon,
    score: shuffled(at, count),
  }));
type Items = ReturnType<typeof makeItems>;

const columns = [
  { id: "text", title: "Name", icon: () => icon },
  { id: "score", title: "Score" },
];

const cyrillicColumns = [{ ...columns[0]!, id: "cyrillic" }, columns[1]!];

const cases = {
  list: (items: Items) => <List items={items} columns={columns} proportion={1} />,
  wrapped: (items: Items) => <List items={items} columns={columns} wordWrap proportion={1} />,
  listAtEnd: (items: Items) => (
    <List items={items} columns={columns} defaultValue={items.at(-1)!.id} proportion={1} />
  ),
  sorted: (items: Items) => (
    <List items={items} columns={columns} defaultSort={{ column: "score" }} proportion={1} />
  ),
  sortedByText: (items: Items) => (
    <List items={items} columns={columns} defaultSort={{ column: "text", descending: true }} proportion={1} />
  ),
  sortedByCyrillic: (items: Items) => (
    <List
      items={items}
      columns={cyrillicColumns}
      defaultSort={{ column: "cyrillic", descending: true }}
      proportion={1}
    />
  ),
  grid: (items: Items) => <RibbonGrid items={items} proportion={1} />,
};
export type Case = keyof typeof cases;

let stack: Stack;
function Home() {
  stack = useStack();
  return <Screen />;
}
render(() => <Paddock start={Home} transition="none" />, document.body);

const made = new Map<number, Items>();
const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);
const drawn = () => [...document.querySelectorAll<HTMLElement>(".pd-list-row, .pd-grid-item")];

/** Milliseconds from `push` until the frame that shows the items has been laid out and painted. */
export async function open(name: Case, count: number): Promise<number> {
  const items = made.get(count) ?? makeItems(count);
  made.set(count, items);
  stack.pop();
  await nextFrame();
  await nextFrame();
  // Starting inside a frame leaves no wait for the next one in the figure.
  const start = performance.now();
  stack.push(() => <Screen>{cases[name](items)}</Screen>);
  flush();
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  const milliseconds = performance.now() - start;
  if (drawn().length < 12) throw new Error(`${name} drew only ${drawn().length} items`);
  return milliseconds;
}

/** Milliseconds that the platform takes to sort the same items, with one collator as MDN advises. */
export function sortAlone(field: "score" | "text" | "cyrillic", count: number): number {
  const items = made.get(count)!;
  const start = performance.now();
  const { compare } = new Intl.Collator("en", { numeric: true });
  items.toSorted(field === "score" ? (a, b) => a.score - b.score : (a, b) => compare(b[field], a[field]));
  return performance.now() - start;
}

export const drawnCount = (): number => drawn().length;

/** Whether the player is on the last item, and it is what the page shows at its place. */
export function isOnLast(count: number): boolean {
  document.getAnimations().forEach((animation) => animation.finish());
  const item = drawn().find((element) => element.dataset.focus === "0");
  if (!item) return false;
  const { left, right, top, bottom } = item.getBoundingClientRect();
  const place = Number(item.ariaPosInSet ?? Number(item.ariaRowIndex) - 1);
  return place === count && item.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
}
