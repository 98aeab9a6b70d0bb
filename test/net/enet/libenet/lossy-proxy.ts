import { once } from "node:events";
import { seededRandom } from "../../../../net/transport/simulated-link.ts";
import { createIpSocket } from "../../../../net/transport/udp.ts";

const LOSS = 0.2;
const DUPLICATION = 0.05;
const REORDERING = 0.1;

/** Stands on loopback between one client and the server at `serverPort`, and mistreats both directions. */
export async function startLossyProxy(serverPort: number, seed: number) {
  const random = seededRandom(seed);
  const socket = createIpSocket("udp4");
  const listening = once(socket, "listening");
  socket.bind(0, "127.0.0.1");
  await listening;
  socket.setRecvBufferSize(1024 * 1024);

  let clientPort = 0;
  let isOpen = true;
  const proxy = {
    port: socket.address().port,
    lost: 0,
    stop() {
      isOpen = false;
      socket.close();
    },
  };
  socket.on("message", (datagram, { port }) => {
    if (port !== serverPort) clientPort = port;
    if (random() < LOSS) return void proxy.lost++;
    const forward = () =>
      isOpen && socket.send(datagram, port === serverPort ? clientPort : serverPort, "127.0.0.1");
    for (let copies = random() < DUPLICATION ? 2 : 1; copies > 0; copies--) {
      if (random() < REORDERING) setTimeout(forward, 1 + 3 * random());
      else forward();
    }
  });
  return proxy;
}
