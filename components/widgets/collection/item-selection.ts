import { createEffect, createMemo, createSignal, untrack } from "solid-js";
import { controlledId, type SelectionProps } from "../base/selection-props.ts";
import { nearestEnabled, type Sequence } from "./sequence.ts";

export interface ItemSelection {
  /** The item that a player is on, or would be on: the first if they have none. -1 only with no items. */
  indexOf(player: number): number;
  /** Whether the player or a prop picked that item. */
  hasChosen(player: number): boolean;
  select(index: number, player: number): void;
  /** Keeps a player who has chosen nothing on this item even if it moves, and calls no `onChange`. */
  hold(index: number, player: number): void;
}

interface Selected {
  id: string;
  index: number;
  isChosen: boolean;
}

/** A selection, looked up among the items as they are now. */
interface Found extends Selected {
  /** The ids around it, nearest first. If it is removed, the first of them that is left gets selected. */
  nearbyIds: string[];
  /** The removed or disabled item that this one was selected in place of. */
  replaces?: string;
}

const NEARBY_OFFSETS = [1, -1, 2, -2, 3, -3, 4, -4];

/** One selection for each player, which follows its item as others come, go and change places. */
export function createItemSelection(
  items: Sequence,
  props: SelectionProps,
  players: () => readonly number[],
  onMove: (index: number, player: number) => void,
): ItemSelection {
  const defaultValue = untrack(() => props.defaultValue);
  // A component may focus the widget from its body, which writes this.
  const [own, setOwn] = createSignal<Readonly<Record<number, Selected>>>({}, { ownedWrite: true });

  function foundAt(index: number, isChosen: boolean, replaces?: string): Found | undefined {
    if (index < 0) return undefined;
    const around = NEARBY_OFFSETS.map((offset) => index + offset).filter(
      (at) => at >= 0 && at < items.count(),
    );
    return { id: items.idAt(index), index, isChosen, replaces, nearbyIds: around.map(items.idAt) };
  }

  function find(player: number, before: Found | undefined): Found | undefined {
    const mine = own()[player];
    const given = controlledId(props, player) ?? (mine?.isChosen ? mine.id : defaultValue);
    const id = given ?? mine?.id;
    if (id === undefined) return undefined;
    const isChosen = given !== undefined;
    const index = items.locate(id, mine?.id === id ? mine.index : before?.index);
    if (index >= 0 && !items.isDisabled?.(index)) return foundAt(index, isChosen);
    // An id that was never there may belong to an item that is still loading.
    if (before?.id !== id && before?.replaces !== id) return undefined;
    let nearby = index;
    for (const other of [before.id, ...before.nearbyIds])
      if (nearby < 0) nearby = items.locate(other, before.index);
    return foundAt(nearestEnabled(items, nearby < 0 ? before.index : nearby), isChosen, id);
  }

  const found = createMemo<ReadonlyMap<number, Found | undefined>>(
    (before) => new Map(players().map((player) => [player, find(player, before?.get(player))])),
  );
  const first = createMemo(() => nearestEnabled(items, 0));

  function put(index: number, player: number, isChosen: boolean): void {
    const selected = { id: items.idAt(index), index, isChosen };
    setOwn((all) => ({ ...all, [player]: selected }));
  }

  createEffect(found, (now, before) =>
    untrack(() => {
      for (const [player, place] of now) {
        const was = before?.get(player);
        if (!place || (place.id === was?.id && place.replaces === was.replaces)) continue;
        if (place.replaces !== undefined) {
          put(place.index, player, place.isChosen);
          if (place.isChosen) props.onChange?.(place.id, player);
        } else if (place.isChosen && place.id !== was?.id && (before || player === players()[0])) {
          onMove(place.index, player);
        }
      }
    }),
  );

  return {
    indexOf: (player) => found().get(player)?.index ?? first(),
    hasChosen: (player) => found().get(player)?.isChosen ?? false,
    select(index, player) {
      const current = found().get(player);
      const id = items.idAt(index);
      put(index, player, true);
      onMove(index, player);
      if (!current?.isChosen || current.id !== id) props.onChange?.(id, player);
    },
    hold(index, player) {
      if (index < 0) return;
      const held = { id: items.idAt(index), index, isChosen: false };
      setOwn((all) => (all[player] ? all : { ...all, [player]: held }));
    },
  };
}
