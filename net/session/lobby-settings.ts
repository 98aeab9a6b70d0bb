import { checkInteger } from "../enet/checks.ts";
import { checkLobbyData, checkText } from "./checks.ts";
import { MAX_NAME, MAX_PLAYERS, MAX_SPECTATORS } from "./limits.ts";
import type { LobbySettings } from "./types.ts";

const defaults: Required<LobbySettings> = {
  name: "",
  maxPlayers: 8,
  maxSpectators: 16,
  open: true,
  private: false,
  password: "",
  data: {},
};

export function changeSettings(
  change: Partial<LobbySettings>,
  base: Required<LobbySettings> = defaults,
): Required<LobbySettings> {
  return {
    name: checkText("The lobby's name", change.name ?? base.name, MAX_NAME),
    maxPlayers: checkInteger("maxPlayers", change.maxPlayers ?? base.maxPlayers, 1, MAX_PLAYERS),
    maxSpectators: checkInteger(
      "maxSpectators",
      change.maxSpectators ?? base.maxSpectators,
      0,
      MAX_SPECTATORS,
    ),
    open: !!(change.open ?? base.open),
    private: !!(change.private ?? base.private),
    password: checkText("password", change.password ?? base.password, MAX_NAME, 0),
    data: checkLobbyData("The lobby's data", change.data ?? base.data),
  };
}
