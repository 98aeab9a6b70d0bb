import type { JSX } from "@solidjs/web";
import { ActionBar, RibbonGrid, Screen, useTranslate, type GridItem } from "solid-paddock";
import { useGame } from "../game.ts";
import { formatTime } from "../race/results.ts";
import { trackIds, tracks, type TrackId } from "../race/tracks.ts";

export function TrackSelection(props: { onDone: () => void }): JSX.Element {
  const { art, settings, changeSetup } = useGame();
  const t = useTranslate();

  function itemOf(id: TrackId): GridItem {
    const record = settings().records[id];
    const badges = record === undefined ? [] : [{ text: formatTime(record) }];
    return { id, text: tracks[id].name(t), icon: art().tracks[id], badges };
  }

  return (
    <Screen id="track-selection" title={t("Choose a track")}>
      <RibbonGrid
        id="tracks"
        label={t("Tracks")}
        proportion={1}
        items={trackIds.map(itemOf)}
        itemWidth={285}
        itemHeight={190}
        squareItems
        value={settings().setup.track}
        onChange={(id) => changeSetup({ track: id as TrackId })}
        onPress={() => props.onDone()}
      />
      <ActionBar />
    </Screen>
  );
}
