import { MAX_PLAYERS } from "../../session/limits.ts";
import { LobbyError } from "../../session/lobby-error.ts";
import { relayAddresses } from "../protocol.ts";
import type { Client, Station } from "./client.ts";
import type { Cluster, Parcel } from "./cluster.ts";

const MAX_STATIONS = 64;

const addressesOf = (parcel: Parcel): [string, string] =>
  ArrayBuffer.isView(parcel) ? relayAddresses(parcel) : [parcel.from, parcel.to];

/** Passes parcels between addresses. Like a network switch, it learns where each is from what it sends. */
export class Router {
  readonly #cluster: Cluster;
  readonly #stations = new Map<string, Station>();

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  get(address: string): Station | undefined {
    return this.#stations.get(address);
  }

  /** A client that has reconnected takes its address from its old connection, which may not look dead yet. */
  attach(client: Client, address: string): Station {
    const former = this.#stations.get(address);
    if (former?.client === client) return former;
    if ((client.stations?.size ?? 0) >= MAX_STATIONS)
      throw new LobbyError("limit", `${MAX_STATIONS} sessions for one connection`);
    former?.client.stations?.delete(former);
    const station = { address, client, hosts: former?.hosts };
    this.#stations.set(address, station);
    (client.stations ??= new Set()).add(station);
    return station;
  }

  detach(station: Station): void {
    this.#stations.delete(station.address);
    station.client.stations?.delete(station);
  }

  /** A parcel that does not come from one of the client's own addresses is dropped. */
  send(client: Client, parcel: Parcel): void {
    const [from, to] = addressesOf(parcel);
    const station = this.#stations.get(from);
    if (station?.client !== client) return;
    const route = station.routes?.get(to);
    if (!route && this.#stations.has(to)) this.deliver(parcel);
    else this.#cluster.forward(route, parcel);
  }

  deliver(parcel: Parcel, fromInstance?: string): void {
    const [from, to] = addressesOf(parcel);
    const station = this.#stations.get(to);
    if (!station) return;
    this.learn(station, from, fromInstance);
    if (ArrayBuffer.isView(parcel)) station.client.caller.relay(parcel);
    else station.client.caller.send(parcel);
  }

  learn(station: Station, peer: string, instance: string | undefined): void {
    if (!instance || instance === this.#cluster.instance) return void station.routes?.delete(peer);
    const routes = (station.routes ??= new Map());
    if (routes.size > 2 * MAX_PLAYERS) routes.clear();
    routes.set(peer, instance);
  }
}
