import type { Translate } from "../../../src/i18n/translate.ts";
import { MAX_LOBBY_NAME } from "../../../src/online/limits.ts";

export const defaultLobbyName = (name: string, t: Translate): string =>
  t("{name}'s lobby", { name }).slice(0, MAX_LOBBY_NAME);
