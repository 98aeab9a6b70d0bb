import type { JSX } from "@solidjs/web";
import { createComponent, createEffect, createSignal, For, Match, Show, Switch, untrack } from "solid-js";
import type { Component } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped } from "../../../src/online/net-types.ts";
import { plainText } from "../../../src/online/plain-text.ts";
import type { Profile } from "../../../src/online/profile-cache.ts";
import type { Profiles } from "../../../src/online/profiles.ts";
import type { RoomPlayer } from "../../../src/online/room.ts";
import { Button } from "../../widgets/button/button.tsx";
import "./profile-card.css";

/** A profile with any fields of the game's own. */
export type AnyProfile = Profile & Untyped;

/** How the lobby room finds and draws a player's profile. */
export interface ProfileOptions<P = Untyped> {
  /** From `createProfiles`. With it, choosing a player in the room shows their profile. */
  profiles?: Pick<Profiles<AnyProfile>, "get" | "visit">;
  /** The id to load for a player, or `undefined` if they have no profile. Their `identity` by default. */
  profileId?: (player: RoomPlayer<P>) => string | undefined;
  /** Draws a profile. By default, its `picture` and a list of its other texts and numbers, under their keys. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it takes the game's own type of profile
  profileView?: Component<{ profile: any }>;
}

const MAX_FIELDS = 12;
const MAX_FIELD_LENGTH = 200;

function Fields(props: { profile: AnyProfile }): JSX.Element {
  const tidy = (value: unknown): string => plainText(String(value).slice(0, MAX_FIELD_LENGTH));
  const keys = (): string[] =>
    Object.keys(props.profile)
      .filter((key) => key !== "id" && key !== "picture")
      .filter((key) => ["string", "number"].includes(typeof props.profile[key]))
      .slice(0, MAX_FIELDS);
  return (
    <div class="pd-profile-fields">
      <Show when={typeof props.profile.picture === "string"}>
        <img src={props.profile.picture} alt="" referrerpolicy="no-referrer" />
      </Show>
      <dl>
        <For each={keys()}>
          {(key) => (
            <>
              <dt>{tidy(key)}</dt>
              <dd>
                <bdi>{tidy(props.profile[key])}</bdi>
              </dd>
            </>
          )}
        </For>
      </dl>
    </div>
  );
}

/** A player's profile, from the cache or the loader, or why there is none. */
export function ProfileCard(props: {
  profiles: NonNullable<ProfileOptions["profiles"]>;
  id: string | undefined;
  view: ProfileOptions["profileView"];
}): JSX.Element {
  const t = useTranslate();
  const [outcome, setOutcome] = createSignal<"loading" | "loaded" | "failed">("loading");
  const [tries, setTries] = createSignal(0);

  createEffect(
    () => [props.profiles, props.id, tries()] as const,
    ([profiles, id]) => {
      let isShown = true;
      setOutcome("loading");
      untrack(() => profiles.visit(id)).then(
        () => isShown && setOutcome("loaded"),
        () => isShown && setOutcome("failed"),
      );
      return () => {
        isShown = false;
        void profiles.visit(undefined);
      };
    },
  );

  return (
    <section
      class="pd-profile-card"
      aria-label={t("Profile")}
      aria-busy={outcome() === "loading" ? "true" : "false"}
    >
      <Switch fallback={<p class="pd-online-note">{t("This player has no profile.")}</p>}>
        <Match when={props.id !== undefined && props.profiles.get(props.id)} keyed>
          {(profile) => createComponent(props.view ?? Fields, { profile })}
        </Match>
        <Match when={outcome() === "loading"}>
          <span class="pd-online-busy" />
        </Match>
        <Match when={outcome() === "failed"}>
          <p class="pd-online-note" role="alert">
            {t("The profile could not be loaded.")}
          </p>
          <Button id="retry" onPress={() => setTries((count) => count + 1)}>
            {t("Try again")}
          </Button>
        </Match>
      </Switch>
    </section>
  );
}
