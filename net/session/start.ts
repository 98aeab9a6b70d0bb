import { checkInteger } from "../enet/checks.ts";
import { MAX_CHANNELS } from "../enet/wire.ts";
import { ReplicatedState } from "../state/index.ts";
import { newMachine } from "./core/host/seating.ts";
import { DEDICATED_ID, withMachine, type Lobby } from "./core/lobby.ts";
import { proveIdentity } from "./identity/index.ts";
import { callSafely } from "./listeners.ts";
import { LobbyError } from "./lobby-error.ts";
import { changeSettings } from "./lobby-settings.ts";
import { randomToken } from "./random-token.ts";
import type { HostEpoch } from "./rendezvous.ts";
import { joinChallenge } from "./runner/authenticate.ts";
import { Runner } from "./runner/runner.ts";
import type { MachineSettings } from "./runner/settings.ts";
export { machineSettings } from "./runner/settings.ts";
import { createSession } from "./session.ts";
import type { HostingOptions, JoiningOptions, Session } from "./types.ts";

/** A lobby that is about to be listed, with its first state. The directory fills in its id and code. */
export interface NewLobby extends Lobby {
  state: ReplicatedState;
}

/** How many seats a machine asks for. */
export const seatsWanted = (options: Pick<JoiningOptions, "spectator" | "companions">): number =>
  options.spectator ? 0 : 1 + (options.companions?.length ?? 0);

export function newLobby(settings: MachineSettings, options: HostingOptions): NewLobby {
  const { dedicated = false } = options;
  const lobbySettings = changeSettings(options);
  if (dedicated && settings.members.length > 1)
    throw new RangeError("A dedicated host cannot have companions");
  if (settings.members.length > lobbySettings.maxPlayers)
    throw new LobbyError(
      "full",
      `${settings.members.length} players need more than ${lobbySettings.maxPlayers} seats`,
    );
  const members = settings.members.map((member) => ({ ...member, isSeated: member.isSeated && !dedicated }));
  const firstId = dedicated ? DEDICATED_ID : 1;
  const hasWebRtc = settings.rendezvous.hasWebRtc ?? true;
  const host = newMachine(
    { device: "", hasWebRtc, path: "local", identity: null, account: null },
    members,
    firstId,
  );
  return {
    id: "",
    code: "",
    seed: randomToken(),
    settings: lobbySettings,
    channels: checkInteger("channels", options.channels ?? 4, 1, MAX_CHANNELS),
    migration: !!(options.migration ?? !dedicated),
    mesh: !!(options.mesh ?? true),
    guarded: settings.authentication !== "none",
    host: "",
    epoch: 0,
    version: 0,
    mergeUntil: 0,
    machines: { "": host },
    departures: {},
    nextId: firstId + members.length,
    banned: [],
    state: new ReplicatedState(options.state ?? {}, options.stateHints),
  };
}

export function startHosting(
  settings: MachineSettings,
  { state, ...lobby }: NewLobby,
  device: string,
): Session {
  const { address } = settings.rendezvous;
  const runner = new Runner(settings, state);
  const { core } = runner;
  const machines = { [address]: { ...lobby.machines[lobby.host]!, device } };
  runner.run(() => core.found({ ...lobby, host: address, machines }));
  void settings.identity?.then(async (identity) => {
    if (!identity) return;
    runner.run(() => core.host?.commit(withMachine(core.machine.lobby, address, { identity: identity.id })));
    core.machine.greeting.proof = await proveIdentity(identity, joinChallenge(address));
  });
  core.machine.greeting.password = lobby.settings.password;
  return createSession(runner);
}

/** Connects to the host of `ticket`, and resolves when it gives a seat. `timeout` counts from the last progress. */
export function startJoining(
  settings: MachineSettings,
  ticket: HostEpoch & { key: string },
  { password = "", credentials, resume = false, signal, onProgress }: JoiningOptions,
  timeout: number,
): Promise<Session> {
  return new Promise((resolve, reject) => {
    const runner = new Runner(settings, new ReplicatedState());
    const { core, queue } = runner;
    const abort = () => runner.run(() => core.abandon());
    runner.onNotice = (notice) => {
      if (notice.type === "progress" && onProgress) callSafely(onProgress, notice.fraction);
      if (notice.type !== "seated" && notice.type !== "closed") return;
      signal?.removeEventListener("abort", abort);
      if (notice.type === "closed") return reject(notice.error ?? signal?.reason ?? new LobbyError("closed"));
      if (onProgress) callSafely(onProgress, 1);
      // The game gets its session through a chain of promises, and needs a turn to add its listeners.
      const held = [queue, runner.connections];
      for (const part of held) part.hold();
      resolve(createSession(runner));
      void Promise.resolve().then(() =>
        settings.clock.after(0, () => held.forEach((part) => part.release())),
      );
    };

    const newcomer = runner.run(() => core.join({ ticket, resume: !!resume, timeout }));
    const greet = (proof: unknown) => {
      core.machine.greeting = { password, credentials, proof };
      if (core.role === newcomer) runner.run(() => newcomer.greet());
    };
    const challenge = joinChallenge(settings.rendezvous.address);
    if (!settings.identity) greet(null);
    else
      settings.identity
        .then((identity) => identity && proveIdentity(identity, challenge))
        .then(greet, () => greet(null));
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
  });
}
