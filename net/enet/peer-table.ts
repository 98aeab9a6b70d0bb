import type { PeerProtocol } from "./peer-protocol.ts";
import { NO_PEER } from "./wire.ts";

/** A host's peers by id and by address, from the first datagram to the last. */
export class PeerTable {
  readonly byId = new Map<number, PeerProtocol>();
  readonly #byAddress = new Map<string, readonly PeerProtocol[]>();
  #lastId = -1;

  at(address: string): readonly PeerProtocol[] {
    return this.#byAddress.get(address) ?? [];
  }

  /** Ids go round, so that a late datagram for an old peer finds no new one under its id. */
  nextId(): number {
    do this.#lastId = (this.#lastId + 1) % NO_PEER;
    while (this.byId.has(this.#lastId));
    return this.#lastId;
  }

  add(peer: PeerProtocol): void {
    this.byId.set(peer.id, peer);
    this.#byAddress.set(peer.address, [...this.at(peer.address), peer]);
  }

  delete(peer: PeerProtocol): void {
    const others = this.at(peer.address).filter((other) => other !== peer);
    if (others.length > 0) this.#byAddress.set(peer.address, others);
    else this.#byAddress.delete(peer.address);
    this.byId.delete(peer.id);
  }
}
