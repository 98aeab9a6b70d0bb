import type { Connection } from "./connection.ts";
import { NO_PEER } from "./wire.ts";

/** A host's connections, by peer id and by address. */
export class ConnectionTable {
  readonly byId = new Map<number, Connection>();
  readonly #byAddress = new Map<string, Connection[]>();
  #nextId = 0;

  at(address: string): readonly Connection[] {
    return this.#byAddress.get(address) ?? [];
  }

  /** Ids go round, so that a late datagram of an old connection finds no new one under its id. */
  freeId(): number {
    let id;
    do {
      id = this.#nextId;
      this.#nextId = (id + 1) % NO_PEER;
    } while (this.byId.has(id));
    return id;
  }

  add(connection: Connection): void {
    this.byId.set(connection.id, connection);
    this.#byAddress.set(connection.address, [...this.at(connection.address), connection]);
  }

  delete(connection: Connection): void {
    const others = this.at(connection.address).filter((other) => other !== connection);
    this.byId.delete(connection.id);
    if (others.length > 0) this.#byAddress.set(connection.address, others);
    else this.#byAddress.delete(connection.address);
  }
}
