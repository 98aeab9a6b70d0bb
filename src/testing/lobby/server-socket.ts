import type { RawSocket, RawSocketEvents } from "../../../net/lobby/server/directory-socket.ts";
import { every } from "../../../net/transport/clock.ts";
import { SERVER, type World } from "./world.ts";

const RETRY_INTERVAL = 200;
const CHECK_INTERVAL = 1000;
/** After this many checks across a cut, the server gives the socket up, as a real one does. */
const DEAD_AFTER = 60;

/** A WebSocket from `address` to the world's lobby server. */
export function serverSocket(world: World, address: string, events: RawSocketEvents): RawSocket {
  const { clock, network, service } = world;
  const isCut = (): boolean => world.isBlocked(address, SERVER) || network.isCut(address, SERVER);
  let isOver = false;
  let isClosed = false;

  /** One direction of TCP: in order, and late rather than lost. */
  function stream(): (arrive: () => void) => void {
    const waiting: { dueAt: number; arrive: () => void }[] = [];
    function deliver(): void {
      if (isOver && isCut()) return void (waiting.length = 0);
      if (isCut()) return void clock.after(RETRY_INTERVAL, deliver);
      const { arrive } = waiting.shift()!;
      if (waiting[0]) clock.after(waiting[0].dueAt - clock.now(), deliver);
      arrive();
    }
    return (arrive) => {
      const delay = network.conditions.delay ?? 0;
      if (waiting.push({ dueAt: clock.now() + delay, arrive }) === 1) clock.after(delay, deliver);
    };
  }

  const [up, down] = [stream(), stream()];
  const hear = (data: string | Uint8Array): void => void (isClosed || isOver || events.message(data));
  const client = service.connect({
    source: address,
    network: "",
    send(message) {
      const text = JSON.stringify(message);
      down(() => hear(text));
    },
    // What the server relays is treated as datagrams, so that loss shows on that path too.
    relay: (datagram) => network.carry(SERVER, address, datagram, () => hear(datagram)),
    spendGuess: () => true,
  });

  let cutChecks = 0;
  const stopChecking = every(clock, CHECK_INTERVAL, () => {
    cutChecks = isCut() ? cutChecks + 1 : 0;
    if (cutChecks < DEAD_AFTER) return;
    end();
    if (!isClosed && !network.isCut(address, SERVER)) events.close();
  });

  function end(): void {
    if (isOver) return;
    isOver = true;
    stopChecking();
    service.disconnect(client);
  }

  up(() => down(() => isClosed || isOver || events.open()));
  return {
    bufferedAmount: 0,
    send(data) {
      const receive = () =>
        isOver || service.receive(client, typeof data === "string" ? JSON.parse(data) : data);
      if (isClosed) return;
      if (typeof data === "string") up(receive);
      else network.carry(address, SERVER, data, receive);
    },
    close() {
      if (!isClosed) up(end);
      isClosed = true;
    },
  };
}
