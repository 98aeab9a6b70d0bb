import { heirsOf, type Lobby } from "../lobby.ts";
import type { Machine } from "../machine.ts";
import type { GameEvent } from "../wire/frames.ts";

/** Up to this many machines, every guest links to every other. */
const FULL_MESH = 8;
/** In a larger lobby, every guest links to this many heirs. */
const LINKED_HEIRS = 3;

/** The guests that the one at `address` dials. Of each pair that should be linked, the later to join dials. */
export function guestsToDial(lobby: Lobby, address: string): string[] {
  const own = lobby.machines[address]!;
  if (!lobby.mesh || !own.hasWebRtc) return [];
  const line = heirsOf(lobby);
  const guests = line.filter((each) => each !== lobby.host && lobby.machines[each]!.hasWebRtc);
  const heirs = line.length <= FULL_MESH ? guests : guests.slice(0, LINKED_HEIRS);
  return (heirs.includes(address) ? guests : heirs).filter((each) => {
    const { connected, number } = lobby.machines[each]!;
    return connected && number < own.number;
  });
}

/** Sends an unreliable event over the mesh where it can, and leaves the other recipients to the host. */
export function sendUnreliable(machine: Machine, event: GameEvent, host: string | undefined): void {
  const { lobby, links } = machine;
  const bare = { ...event, to: null, except: null };
  const served: number[] = [];
  let isAnyLeft = false;
  for (const [address, { members }] of Object.entries(lobby.machines)) {
    if (address === machine.address || address === host || !machine.isFor(address, event)) continue;
    if (lobby.mesh && links.isLive(address) && links.get(address)!.path !== "relay") {
      machine.send(
        address,
        { type: "event", event: bare, stream: 0, passOn: false },
        event.channel,
        event.delivery,
      );
      for (const { id } of Object.values(members)) served.push(id);
    } else isAnyLeft = true;
  }
  if (!host || !(isAnyLeft || machine.isFor(host, event))) return;
  const except = served.length > 0 ? [...(event.except ?? []), ...served] : event.except;
  const frame = {
    type: "event",
    event: isAnyLeft ? { ...event, except } : bare,
    stream: 0,
    passOn: isAnyLeft,
  } as const;
  machine.send(host, frame, event.channel, event.delivery);
}
