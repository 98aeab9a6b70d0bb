import type { Direction } from "../input/action.ts";
import { createCell } from "../reactive/cell.ts";
import { findClosest, findNeighbour, isInside, type Box } from "./geometry.ts";
import type { FocusTarget } from "./target.ts";

/** One focus a player, among the widgets of one screen or dialog. It is kept while the layer is covered. */
export interface FocusScope {
  /** The player who reaches every widget here. */
  readonly owner: number;
  add(target: FocusTarget): void;
  remove(target: FocusTarget): void;
  /** Reactive. */
  focusOf(player: number): FocusTarget | undefined;
  targetAt(node: EventTarget | null): FocusTarget | undefined;
  /** The widgets that a player can be on now, in the order of the page. */
  reachable(player: number): FocusTarget[];
  /** Where a move leads: to the neighbour that the widget names, or else by geometry. `extra` are further stops. */
  neighbourOf(
    target: FocusTarget,
    player: number,
    direction: Direction,
    extra?: readonly FocusTarget[],
  ): FocusTarget | undefined;
  /** The widget with a box round this point, whether or not it takes the pointer. */
  targetUnder(x: number, y: number): FocusTarget | undefined;
  focus(target: FocusTarget | undefined, player: number, direction?: Direction): void;
  /** Gives each of these players a widget that they can be on, and takes everyone else off. */
  settle(players: readonly number[]): void;
  /** Hides the markers of a layer that is being covered. */
  suspend(): void;
}

// A DOM without layout, such as jsdom, cannot tell.
export const isVisible = (element: HTMLElement): boolean =>
  element.checkVisibility?.({ visibilityProperty: true }) ?? !element.closest("[hidden]");

const isShown = ({ element }: FocusTarget): boolean => element !== undefined && isVisible(element);

const boxOf = (target: FocusTarget): Box => target.element!.getBoundingClientRect();

export const inPageOrder = (a: { element?: Element }, b: { element?: Element }): number =>
  a.element!.compareDocumentPosition(b.element!) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

export function createFocusScope(owner: number): FocusScope {
  const targets = new Set<FocusTarget>();
  // Those with `autofocus` that nobody has been put on yet.
  const newcomers = new Set<FocusTarget>();
  // A cell, since one update can move a player more than once.
  const [focused, setFocused] = createCell<ReadonlyMap<number, FocusTarget>>(new Map());
  // Where each player was, for finding the nearest neighbour of a widget that is gone.
  const lastBox = new Map<number, Box>();
  let isSuspended = true;

  // The props of a widget that is not shown yet may wait for data, and then throw when they are read.
  const canHold = (target: FocusTarget, player: number): boolean =>
    (targets.has(target) || target.isScrollBox === true) && isShown(target) && target.admits(player);

  const candidates = (player: number): FocusTarget[] =>
    [...targets].filter((target) => canHold(target, player));
  const reachable = (player: number): FocusTarget[] => candidates(player).sort(inPageOrder);

  function mark(target: FocusTarget | undefined): void {
    const here = [...focused()].filter(([, on]) => on === target && !isSuspended);
    target?.showPlayers(here.map(([player]) => player).sort());
  }

  function remember(target: FocusTarget): void {
    for (const [player, on] of focused())
      if (on === target && isShown(target)) lastBox.set(player, boxOf(target));
  }

  function focus(target: FocusTarget | undefined, player: number, direction?: Direction): void {
    const before = focused().get(player);
    if (before === target) return;
    const next = new Map(focused());
    if (target) next.set(player, target);
    else next.delete(player);
    setFocused(next);
    mark(before);
    mark(target);
    if (before && targets.has(before)) before.onBlur?.(player);
    if (!target) return;
    remember(target);
    target.onFocus?.(player, direction);
  }

  function replacementFor(player: number): FocusTarget | undefined {
    const all = reachable(player);
    const preferred = all.filter((target) => !target.isLastResort);
    const choices = preferred.length > 0 ? preferred : all;
    const box = lastBox.get(player);
    return box ? choices[findClosest(box, choices.map(boxOf))] : choices[0];
  }

  function setSuspended(suspended: boolean): void {
    if (isSuspended === suspended) return;
    isSuspended = suspended;
    focused().forEach(mark);
  }

  return {
    owner,
    reachable,
    focus,
    focusOf: (player) => focused().get(player),
    suspend: () => setSuspended(true),
    add(target) {
      targets.add(target);
      if (target.wantsFocus) newcomers.add(target);
    },
    remove(target) {
      remember(target);
      targets.delete(target);
      newcomers.delete(target);
    },
    targetAt(node) {
      const element = node instanceof Element ? node.closest("[data-focusable]") : null;
      return element ? [...targets].find((target) => target.element === element) : undefined;
    },
    targetUnder: (x, y) =>
      [...targets].findLast((target) => isShown(target) && isInside(boxOf(target), x, y)),
    neighbourOf(target, player, direction, extra = []) {
      const id = target.neighbours?.()?.[direction];
      if (id === null) return undefined;
      const named = id && candidates(player).find((other) => other.id?.() === id);
      if (named) return named;

      const others = [...targets, ...extra].filter((other) => other !== target && other.element);
      const { top, bottom, left, right } = boxOf(target);
      // Going up or down from a ribbon, what lies under the player's item is nearest.
      const part = /up|down/.test(direction) && target.partOf?.(player)?.element?.getBoundingClientRect();
      const from = { top, bottom, left: part ? part.left : left, right: part ? part.right : right };
      const isEligible = (index: number): boolean =>
        canHold(others[index]!, player) &&
        !(target.isScrollBox && target.element!.contains(others[index]!.element!));
      return others[findNeighbour(from, others.map(boxOf), direction, isEligible)];
    },
    settle(players) {
      setSuspended(false);
      for (const player of new Set([...focused().keys(), ...lastBox.keys()])) {
        if (players.includes(player)) continue;
        focus(undefined, player);
        lastBox.delete(player);
      }
      for (const target of newcomers) {
        const takers = players.filter((player) => canHold(target, player));
        for (const player of takers) focus(target, player);
        if (takers.length > 0) newcomers.delete(target);
      }
      for (const player of players) {
        const target = focused().get(player);
        if (!target || !canHold(target, player)) focus(replacementFor(player), player);
      }
    },
  };
}
