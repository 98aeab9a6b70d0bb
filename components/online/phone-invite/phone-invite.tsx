import type { JSX } from "@solidjs/web";
import { createEffect, createSignal, For, Match, Show, Switch } from "solid-js";
import { usePlayers } from "../../../src/engine/hooks.ts";
import { playerColor } from "../../../src/focus/marker.ts";
import { useTranslate } from "../../../src/i18n/translate.ts";
import type { Phones } from "../../../src/online/phone/index.ts";
import { widgetAttributes, type WidgetProps } from "../../widgets/base/widget.ts";
import { Button } from "../../widgets/button/button.tsx";
import { QrCode } from "../../widgets/qr-code/qr-code.tsx";
import { failureWords } from "../base/failure-words.ts";
import "../base/online.css";
import "./phone-invite.css";

/** The props of `<PhoneInvite>`. */
export interface PhoneInviteProps extends WidgetProps {
  /** What `createPhones` returned. */
  phones: Phones;
}

const isOnThisComputer = (link: string): boolean =>
  /^(localhost|127\.[\d.]+|\[::1\]|)$/.test(new URL(link).hostname);

/**
 * The QR code that turns a phone into a controller, and the phones that are connected. They stay when it goes.
 * @example <PhoneInvite phones={phones} />
 */
export function PhoneInvite(props: PhoneInviteProps): JSX.Element {
  const t = useTranslate();
  const players = usePlayers();
  const [failure, setFailure] = createSignal<{ cause: unknown }>();

  const open = (phones: Phones): void => void phones.open(players).catch((cause) => setFailure({ cause }));
  createEffect(
    () => props.phones.status() === "idle" && props.phones,
    (idle) => void (idle && open(idle)),
  );

  return (
    <div {...widgetAttributes("phone-invite", props, { name: t("Phones") })} role="group">
      <Switch>
        <Match when={props.phones.link()}>
          {(link) => (
            <>
              <QrCode value={link()} label={t("QR code for phones")} />
              <p>{t("Scan this to use a phone as a controller.")}</p>
              <output class="pd-online-link" aria-label={t("Link for phones")} dir="ltr">
                {link()}
              </output>
              <Show when={isOnThisComputer(link())}>
                <p class="pd-online-note">
                  {t("Phones cannot reach this address. Open the game by its network address.")}
                </p>
              </Show>
            </>
          )}
        </Match>
        <Match when={props.phones.status() !== "unreachable"}>
          <span class="pd-online-busy" />
          <p role="status">{t("Connecting…")}</p>
        </Match>
        <Match when={true}>
          <Show when={failure()}>
            {(failed) => (
              <p class="pd-wrap" role="alert">
                {failureWords(failed().cause, t)}
              </p>
            )}
          </Show>
          <Button id="retry" onPress={() => open(props.phones)}>
            {t("Try again")}
          </Button>
        </Match>
      </Switch>
      <ul aria-live="polite">
        <For each={props.phones.list()}>
          {(phone) => (
            <li style={{ "--pd-player": playerColor(phone.player()) }} data-away={!phone.connected()}>
              {phone.connected()
                ? t("Player {number}", { number: phone.player() + 1 })
                : t("Player {number} (away)", { number: phone.player() + 1 })}
            </li>
          )}
        </For>
      </ul>
    </div>
  );
}
