import type { JSX } from "@solidjs/web";
import { createMemo, For, Show } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Untyped, Vote, VoteChoice } from "../../../src/online/net-types.ts";
import type { Room } from "../../../src/online/room.ts";
import { createSecondsUntil } from "../../../src/online/seconds-until.ts";
import { PlayerMarks } from "../../widgets/base/player-marks.tsx";
import { ariaBoolean, widgetAttributes, type WidgetProps } from "../../widgets/base/widget.ts";
import { createPressable } from "../../widgets/button/pressable.ts";
import { Glyph } from "../base/glyph.tsx";
import { colorOf } from "../base/player-color.ts";
import { choiceWords, questionWords, standingWords, type VoteWording } from "./vote-words.ts";
import "../base/online.css";
import "./vote-box.css";

/** What `<VoteBox>` takes. */
export interface VoteBoxProps<E = Untyped, S = Untyped, P = Untyped> extends WidgetProps {
  /** The room whose votes it shows. */
  room: Room<E, S, P>;
  /** Puts a vote's topic, and each of its choices, into the player's language. By default they show as given. */
  label?: (text: string, vote: Vote) => string;
}

/** Milliseconds for which the result stays in view. */
const RESULT_TIME = 5000;

function Choice(props: { room: Room; vote: Vote; choice: VoteChoice; text: string }): JSX.Element {
  const t = useTranslate();
  const isOver = (): boolean => props.vote.winner !== undefined;
  const mayVote = (id: number): boolean => !isOver() && props.vote.voters.includes(id);
  const isMine = (): boolean => props.room.mine().some(({ id }) => props.choice.voters.includes(id));
  const pressable = createPressable("vote-choice", {
    get id() {
      return `vote-${props.choice.choice}`;
    },
    multiplayer: true,
    get disabled() {
      return !props.room.mine().some(({ id }) => mayVote(id));
    },
    onPress(localPlayer) {
      const voter = props.room.playerOf(localPlayer);
      if (voter) props.room.castVote(props.choice.choice, { as: voter.id });
    },
  });
  return (
    <button
      {...pressable.attributes({
        class: "pd-control",
        style: { "--pd-share": props.choice.count / Math.max(1, props.vote.voters.length) },
      })}
      type="button"
      aria-pressed={ariaBoolean(isMine())}
      data-winner={props.vote.winner === props.choice.choice}
    >
      <span class="pd-vote-text">
        <bdi>{props.text}</bdi>
      </span>
      <Show when={isMine()}>
        <Glyph name="check" />
      </Show>
      <span class="pd-vote-dots">
        <For each={props.choice.voters.slice(0, 4)}>{(id) => <i style={colorOf(id)} />}</For>
      </span>
      <b role="img" aria-label={t.plural("{count} vote", "{count} votes", props.choice.count)}>
        {props.choice.count}
      </b>
      <PlayerMarks players={pressable.marks()} />
    </button>
  );
}

/**
 * The room's vote: its question, the time left, and a button with a live tally for each choice. Every local player
 * votes for themselves. It shows nothing between votes.
 * @example <VoteBox room={room} label={(text) => trackNames[text] ?? "Which track?"} />
 */
export function VoteBox<E, S, P>(typedProps: VoteBoxProps<E, S, P>): JSX.Element {
  const props = typedProps as unknown as VoteBoxProps;
  const t = useTranslate();
  const vote = createMemo(() => props.room.vote());
  const seconds = createSecondsUntil(
    () => props.room.session,
    () => (vote()?.endedAt === undefined ? vote()?.deadline : vote()!.endedAt! + RESULT_TIME),
  );
  const shown = (): Vote | undefined => (vote()?.winner === undefined || seconds() ? vote() : undefined);
  // Kept, since a player who is voted out has left the roster by the time the result shows.
  const targetName = createMemo<string>(
    (known) => props.room.players().find(({ id }) => id === vote()?.target)?.name ?? known ?? "",
  );
  const wording = (): VoteWording => ({ t, targetName: targetName(), label: props.label });

  return (
    <Show when={shown()}>
      {(vote) => (
        <div
          {...widgetAttributes("vote-box", props, { name: questionWords(vote(), wording()) })}
          role="group"
        >
          <div class="pd-vote-heading">
            <h2 aria-live="polite">{questionWords(vote(), wording())}</h2>
            <Show when={vote().winner === undefined}>
              <span role="timer">{t("{seconds} s", { seconds: seconds() ?? 0 })}</span>
            </Show>
          </div>
          <div class="pd-vote-choices">
            <For each={vote().choices} keyed={({ choice }) => choice}>
              {(choice) => (
                <Choice
                  room={props.room}
                  vote={vote()}
                  choice={choice()}
                  text={choiceWords(vote(), choice().choice, wording())}
                />
              )}
            </For>
          </div>
          <p class="pd-online-note" role="status">
            {standingWords(vote(), wording())}
          </p>
        </div>
      )}
    </Show>
  );
}
