import type { JSX } from "@solidjs/web";
import { createSignal } from "solid-js";
import { useTranslate } from "../../../src/i18n/translate.ts";
import { MAX_PLAYER_NAME } from "../../../src/online/limits.ts";
import type { Online } from "../../../src/online/online.ts";
import { TextBox } from "../../widgets/text-box/text-box.tsx";

/** Edits the player's name. While it is empty, the name that will be used shows as the placeholder. */
export function NameField(props: {
  online: Pick<Online, "playerName" | "hasPlayerName" | "setPlayerName">;
}): JSX.Element {
  const t = useTranslate();
  const [draft, setDraft] = createSignal<string>();
  return (
    <TextBox
      id="player-name"
      label={t("Your name")}
      placeholder={props.online.playerName()}
      maxLength={MAX_PLAYER_NAME}
      value={draft() ?? (props.online.hasPlayerName() ? props.online.playerName() : "")}
      onChange={(name) => {
        setDraft(name);
        props.online.setPlayerName(name);
      }}
      onBlur={() => setDraft(undefined)}
    />
  );
}
