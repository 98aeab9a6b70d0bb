import type { JSX } from "@solidjs/web";
import { For } from "solid-js";
import { createProfiles, useTranslate, type Profiles } from "solid-paddock";
import * as v from "valibot";
import { formatTime } from "../race/results.ts";
import { trackIds, tracks } from "../race/tracks.ts";
import { recordsSchema, type Settings } from "../settings.ts";
import type { RaceOnline } from "./schemas.ts";

interface RacerProfile {
  id: string;
  records: Settings["records"];
}

/** The game has no accounts, so the loader asks the machine of the player with that identity. */
export const createRacerProfiles = (online: RaceOnline): Profiles<RacerProfile> =>
  createProfiles({
    async load(id) {
      const { session } = online.room()!;
      const to = [...session.players, ...session.spectators].find(({ identity }) => identity === id)?.id;
      if (to !== undefined)
        return { id, records: v.parse(recordsSchema, await session.request("records", null, { to })) };
    },
  });

export function LapRecords(props: { profile: RacerProfile }): JSX.Element {
  const t = useTranslate();
  return (
    <For
      each={trackIds.filter((id) => props.profile.records[id] !== undefined)}
      fallback={<span>{t("No lap records yet")}</span>}
    >
      {(id) => (
        <dl>
          <dt>{tracks[id].name(t)}</dt>
          <dd>{formatTime(props.profile.records[id]!)}</dd>
        </dl>
      )}
    </For>
  );
}
