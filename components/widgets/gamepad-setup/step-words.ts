import type { Translate } from "../../../src/i18n/translate.ts";

/** What the player is asked to do for each control. */
export const stepWords = (t: Translate): Record<string, string> => ({
  button12: t("Press up"),
  button13: t("Press down"),
  button14: t("Press left"),
  button15: t("Press right"),
  button0: t("Press the bottom button, which selects"),
  button1: t("Press the right button, which goes back"),
  button9: t("Press Start, which pauses"),
  button2: t("Press the left button"),
  button3: t("Press the top button"),
  button4: t("Press the left bumper"),
  button5: t("Press the right bumper"),
  button6: t("Pull the left trigger"),
  button7: t("Pull the right trigger"),
  button8: t("Press the button beside Start"),
  "axis0+": t("Push the left stick to the right"),
  "axis1+": t("Push the left stick down"),
  "axis2+": t("Push the right stick to the right"),
  "axis3+": t("Push the right stick down"),
});
