import { listingOf } from "../../session/core/lobby.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import { randomToken } from "../../session/random-token.ts";
import { newLobby, machineSettings, startHosting } from "../../session/start.ts";
import type { HostingOptions, Session } from "../../session/types.ts";
import type { GameOptions } from "../types.ts";
import { Endpoint, type EndpointContext } from "./endpoint.ts";
import { LobbyWatch } from "./listing/lobby-watch.ts";
import { codeOf, deviceOf, deviceSecretOf, lobbyIdOf } from "./names.ts";

/** Resolves once a relay has the new lobby's listing. */
export async function hostLobby(
  context: EndpointContext,
  game: GameOptions,
  options: HostingOptions,
  quickPlay?: Endpoint["quickPlay"],
): Promise<{ session: Session; endpoint: Endpoint }> {
  const keys = await context.curve.generate();
  const seed = randomToken();
  const [id, code] = [lobbyIdOf(keys.publicKey), codeOf(keys.publicKey, seed)];
  const endpoint = new Endpoint(context, keys, new LobbyWatch(context, { code }));
  endpoint.quickPlay = quickPlay;
  endpoint.leave = () => endpoint.close();
  try {
    const settings = machineSettings(endpoint, game, options);
    const lobby = { ...newLobby(settings, options), id, code, seed };
    endpoint.holder.found();
    // The session takes join requests from the moment that anyone can see the listing.
    const session = startHosting(settings, lobby, deviceOf(deviceSecretOf(id, context.device)));
    endpoint.leave = () => session.leave();
    await endpoint.list({ ...listingOf(lobby), members: [] });
    options.signal?.throwIfAborted();
    if (session.status === "closed") throw new LobbyError("unreachable", "the directory is closed");
    return { session, endpoint };
  } catch (error) {
    void endpoint.leave();
    throw error;
  }
}
