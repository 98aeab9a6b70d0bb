import type { Direction } from "../input/action.ts";
import type { FocusScope } from "./focus-scope.ts";
import {
  boxesAround,
  boxesWithin,
  canScroll,
  overflows,
  overhang,
  scrollBy,
  scrolls,
  spanOf,
} from "./scrolling.ts";
import type { FocusTarget } from "./target.ts";

/** The part of a layer that navigation needs. */
interface Place {
  scope: FocusScope;
  element?: HTMLElement;
}

/** Shares of a box's size: what one press scrolls, and one page. */
const STEP = 0.3;
const PAGE = 0.85;
const BACKWARD = { up: "down", down: "up", left: "right", right: "left" } as const;

/** Lets a scrolling box hold the focus, while the player reads what no widget in it would bring into view. */
function scrollBoxTarget({ owner }: FocusScope, element: HTMLElement): FocusTarget {
  return {
    element,
    isScrollBox: true,
    admits: (player) => player === owner && element.isConnected && scrolls(element),
    pointerPlayer: () => owner,
    tooltip: () => undefined,
    actions: () => ({}),
    showPlayers(players) {
      if (!element.hasAttribute("tabindex")) element.tabIndex = -1;
      element.toggleAttribute("data-scroll-focus", players.length > 0);
      if (players.length > 0) element.dataset.focus = players.join(" ");
      else delete element.dataset.focus;
    },
  };
}

const widgetsIn = (scope: FocusScope, box: Element, direction: Direction): FocusTarget[] =>
  scope
    .reachable(scope.owner)
    .filter(({ element }) => box.contains(element!))
    .sort((a, b) => spanOf(a.element!, direction).start - spanOf(b.element!, direction).start);

/** Scrolls a box, and keeps the focus on something that is in view. */
function read(scope: FocusScope, box: HTMLElement, direction: Direction, share: number): void {
  const current = scope.focusOf(scope.owner);
  const isPast = ({ element }: FocusTarget, side: Direction): boolean => overhang(element!, box, side) > 0.01;
  const ahead = widgetsIn(scope, box, direction).filter((widget) => isPast(widget, direction));
  scrollBy(box, direction, share);
  const isInside = current && current.element !== box && box.contains(current.element!);
  const arrived = ahead.find((widget) => !isPast(widget, direction));
  if (arrived) scope.focus(arrived, scope.owner, direction);
  else if (!current || (isInside && isPast(current, BACKWARD[direction])))
    scope.focus(scrollBoxTarget(scope, box), scope.owner);
}

const boxesAt = (target: FocusTarget): HTMLElement[] =>
  boxesAround(target.isScrollBox ? target.element : target.element?.parentElement);

/** Scrolls the box that the layer's owner is in, or else any, by a page. Returns whether one could. */
export function turnPage({ scope, element }: Place, direction: Direction): boolean {
  const current = scope.focusOf(scope.owner);
  const boxes = [...(current ? boxesAt(current) : []), ...boxesWithin(element!)];
  const box = boxes.find((candidate) => canScroll(candidate, direction));
  if (box) read(scope, box, direction, PAGE);
  return box !== undefined;
}

const isAhead = (to: FocusTarget, from: FocusTarget, direction: Direction): boolean =>
  spanOf(to.element!, direction).start > spanOf(from.element!, direction).start;

/** Whether going straight from one widget to the next would leave a part of the box unseen. */
function wouldSkip(
  box: Element,
  from: FocusTarget,
  to: FocusTarget | undefined,
  direction: Direction,
): boolean {
  if (!canScroll(box, direction)) return false;
  if (!to || from.element === box || !box.contains(to.element!)) return true;
  return !isAhead(to, from, direction) || overhang(to.element!, box, direction) > PAGE;
}

function arrive(scope: FocusScope, target: FocusTarget, player: number, direction: Direction): void {
  scope.focus(target, player, direction);
  target.element?.scrollIntoView?.({ block: "nearest", inline: "nearest" });
  // The padding or the title beyond the last widget is not worth a press of its own.
  const [box] = boxesAround(target.element?.parentElement);
  if (!box || widgetsIn(scope, box, direction).at(-1) !== target) return;
  scrollBy(box, direction, Math.max(0, -overhang(target.element!, box, BACKWARD[direction]) - 0.03));
}

/** A move past the edge comes back at the very start of a box, even if its first widget is further on. */
function wrap(
  scope: FocusScope,
  from: FocusTarget,
  to: FocusTarget | undefined,
  direction: Direction,
): boolean {
  const box = boxesAt(to ?? from).find((around) => overflows(around, direction));
  const first = to ?? (box && widgetsIn(scope, box, direction)[0]);
  if (!first) return false;
  if (box) scrollBy(box, BACKWARD[direction], Infinity);
  if (box && overhang(first.element!, box, direction) > 0)
    scope.focus(scrollBoxTarget(scope, box), scope.owner);
  else arrive(scope, first, scope.owner, direction);
  return true;
}

/** Moves a player's focus, or scrolls what a move would pass over. Returns whether anything moved. */
export function navigate({ scope, element }: Place, direction: Direction, player: number): boolean {
  const current = scope.focusOf(player);
  const mayScroll = player === scope.owner && current?.neighbours?.()?.[direction] === undefined;
  const stops = (mayScroll && element ? boxesWithin(element) : [])
    .filter((box) => box !== current?.element && widgetsIn(scope, box, direction).length === 0)
    .map((box) => scrollBoxTarget(scope, box));
  if (!current) {
    const box = stops.find((stop) => canScroll(stop.element!, direction))?.element;
    if (box) read(scope, box, direction, STEP);
    return box !== undefined;
  }

  const next = scope.neighbourOf(current, player, direction, stops);
  const box = mayScroll && boxesAt(current).find((around) => wouldSkip(around, current, next, direction));
  if (box) read(scope, box, direction, STEP);
  else if (next && (!mayScroll || isAhead(next, current, direction))) arrive(scope, next, player, direction);
  else return mayScroll && wrap(scope, current, next, direction);
  return true;
}
