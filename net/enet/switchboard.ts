import {
  ANSWERING,
  CALLING,
  createConnection,
  end,
  ENDED,
  sendControl,
  type Connection,
} from "./connection.ts";
import { readDatagram, type Datagram } from "./datagram-reader.ts";
import { createDatagramWriter } from "./datagram-writer.ts";
import type { Emit } from "./events.ts";
import { Fifo } from "./fifo.ts";
import { answer, CONNECT_ID_FIELD, readHandshake } from "./handshake.ts";
import { receiveDatagram } from "./incoming.ts";
import type { Settings } from "./options.ts";
import { serviceConnection } from "./outgoing.ts";
import type { Owner } from "./owner.ts";
import { RemotePeer } from "./remote-peer.ts";
import { TimerHeap } from "./timer-heap.ts";
import { MAX_REFUSALS, PING_INTERVAL, SHARE_INTERVAL } from "./tuning.ts";
import { BANDWIDTH_LIMIT, CONNECT, HEADER_COMPRESSED, NO_PEER } from "./wire.ts";

/** The inside of a host: routes datagrams to connections, and services only those that have work. */
export interface Switchboard extends Owner {
  readonly byId: Map<number, Connection>;
  readonly connected: Set<Connection>;
  at(address: string): readonly Connection[];
  /** Undefined if the host is full. */
  add(address: string, channels: number): Connection | undefined;
  receive(address: string, bytes: Uint8Array): void;
  /** Returns when it is next needed. */
  service(): number;
  /** Tells every peer its share of the bandwidth, now or as soon as the last time allows. */
  announce(): void;
}

export function createSwitchboard(settings: Settings, emit: Emit): Switchboard {
  const byId = new Map<number, Connection>();
  const byAddress = new Map<string, Connection[]>();
  const connected = new Set<Connection>();
  const timers = new TimerHeap<Connection>();
  const awake = new Fifo<Connection>();
  const events = new Fifo<() => void>();
  let lastId = -1;
  let hasWoken = false;
  let isFlushing = false;
  let announcedAt = -Infinity;
  let announceAt = Infinity;

  const at = (address: string): readonly Connection[] => byAddress.get(address) ?? [];

  const wake = (connection?: Connection): void => {
    if (connection && !connection.isAwake) {
      connection.isAwake = true;
      awake.push(connection);
    }
    if (hasWoken) return;
    hasWoken = true;
    emit("wake");
  };

  const later = (task: () => void): void => {
    events.push(task);
    wake();
  };

  const announce = (): void => {
    announceAt = announcedAt + SHARE_INTERVAL;
    wake();
  };

  const add = (address: string, channels: number): Connection | undefined => {
    if (byId.size >= settings.maxPeers) {
      // A handshake that has had its time gives way, so that unanswered calls cannot lock a host.
      const staleAt = settings.clock() - PING_INTERVAL;
      const stale = [...byId.values()].find(
        ({ phase, answeredAt }) => phase === ANSWERING && answeredAt < staleAt,
      );
      if (!stale) return;
      end(stale, "timeout");
    }
    // Ids go round, so that a late datagram of an old connection finds no new one under its id.
    do lastId = (lastId + 1) % NO_PEER;
    while (byId.has(lastId));
    const connection = createConnection(board, lastId, address, channels);
    connection.peer = new RemotePeer(connection);
    byId.set(lastId, connection);
    byAddress.set(address, [...at(address), connection]);
    wake(connection);
    return connection;
  };

  const refuse = (address: string, reason: "compressed" | "full"): void => {
    if (events.length < MAX_REFUSALS) later(() => emit("refuse", address, reason));
  };

  const receiveCall = (address: string, { header, passesChecksum, next }: Datagram): void => {
    if (header & HEADER_COMPRESSED) return refuse(address, "compressed");
    const offer = (!settings.checksum || passesChecksum(0)) && readHandshake(next(), CONNECT);
    const known = at(address);
    if (
      !offer ||
      known.some(({ connectId, phase }) => connectId === offer[CONNECT_ID_FIELD] && phase !== CALLING)
    ) {
      return;
    }
    const connection = known.length < settings.maxPeersPerAddress && add(address, settings.channels);
    if (connection) answer(connection, offer);
    else refuse(address, "full");
  };

  const flush = (): void => {
    if (isFlushing) return;
    isFlushing = true;
    try {
      const now = settings.clock();
      if (now >= announceAt) {
        const share = Math.ceil(settings.incomingBandwidth / (connected.size || 1));
        announcedAt = now;
        announceAt = Infinity;
        for (const connection of connected)
          sendControl(connection, BANDWIDTH_LIMIT, [share, settings.outgoingBandwidth]);
      }
      for (let due; (due = timers.first) && due.dueAt <= now;) {
        timers.delete(due);
        wake(due);
      }
      // Two turns each cover a goodbye that follows the last message, and end even if `send` feeds `receive`.
      for (let turns = 2 * awake.length; turns > 0 && awake.length > 0; turns--) {
        const connection = awake.shift()!;
        // If `send` throws, the connection is tried again with the next service.
        let dueAt = now;
        connection.isAwake = false;
        try {
          dueAt = serviceConnection(connection, now);
        } finally {
          if (connection.phase !== ENDED) timers.set(connection, dueAt);
        }
      }
    } finally {
      isFlushing = false;
    }
  };

  // Events go first, so that the answers to messages share datagrams with their acknowledgements.
  const turn = (): void => {
    for (let count = events.length; count > 0; count--) events.shift()?.();
    flush();
  };

  const board: Switchboard = {
    settings,
    writer: createDatagramWriter(!!settings.checksum),
    paidAt: -Infinity,
    byId,
    connected,
    emit,
    at,
    add,
    wake,
    later,
    announce,
    flush,
    delete(connection) {
      const { id, address } = connection;
      const others = at(address).filter((other) => other !== connection);
      if (others.length > 0) byAddress.set(address, others);
      else byAddress.delete(address);
      byId.delete(id);
      timers.delete(connection);
      wake(connection);
    },
    list(connection, isConnected) {
      if (isConnected) connected.add(connection);
      else connected.delete(connection);
      if (settings.incomingBandwidth) announce();
    },
    receive(address, bytes) {
      const datagram = readDatagram(bytes);
      const id = datagram.header & NO_PEER;
      const connection = byId.get(id);
      if (id === NO_PEER) receiveCall(address, datagram);
      else if (connection?.address === address) receiveDatagram(connection, datagram, bytes.length);
    },
    service() {
      hasWoken = true;
      try {
        turn();
        if (events.length > 0) turn();
      } finally {
        hasWoken = false;
      }
      return events.length + awake.length > 0
        ? -Infinity
        : Math.min(timers.first?.dueAt ?? Infinity, announceAt);
    },
  };
  return board;
}
