import { networkInterfaces } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { iceServersFor } from "../../../net/server/ice-servers.ts";
import { loadWebRtc } from "../../../net/transport/webrtc.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder } from "../../support/scratch-folder.ts";
import { freePort, startDaemon, stop } from "../../support/services.ts";

test.skipIf(lacks("coturn"))(
  "in Node, coturn takes the server's credentials, whose username has a colon",
  async () => {
    const [port, secret, folder] = [await freePort(), crypto.randomUUID(), await makeScratchFolder()];
    onTestFinished(folder.remove);
    const { address } = Object.values(networkInterfaces())
      .flat()
      .find((entry) => entry?.family === "IPv4" && !entry.internal)!;
    const settings = `-n --listening-ip=${address} --relay-ip=${address} --listening-port=${port} --use-auth-secret --static-auth-secret=${secret} --realm=test --no-tls --no-dtls --no-cli --log-file=stdout`;
    const files = [`--pidfile=${folder.path}/turn.pid`, `--db=${folder.path}/turn.db`];
    const coturn = await startDaemon("turnserver", [...settings.split(" "), ...files], port, address);
    onTestFinished(async () => void (await stop(coturn)));

    const PeerConnection = (await loadWebRtc())!;
    // Several, so that some of the passwords have a "+" or a "/".
    for (let count = 0; count < 5; count++) {
      const iceServers = iceServersFor({ turn: { urls: [`turn:${address}:${port}`], secret } });
      expect(iceServers[0]!.username).toContain(":");
      const connection = new PeerConnection({ iceServers, iceTransportPolicy: "relay" });
      onTestFinished(() => connection.close());
      const candidates: string[] = [];
      connection.onicecandidate = ({ candidate }) => candidates.push(candidate?.candidate ?? "");
      connection.createDataChannel("test");
      await connection.setLocalDescription();
      await expect.poll(() => candidates.join()).toContain("typ relay");
    }
  },
);
