import { networkInterfaces } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { UdpHost, type UdpHostOptions } from "../../../net/transport/udp.ts";
import { noise, record, sameBytes } from "../enet/pair.ts";

const PATIENCE = { timeout: 30_000 };
const hasIpv6 = Object.values(networkInterfaces()).some((list) =>
  list?.some(({ address }) => address === "::1"),
);

async function open(options: Partial<UdpHostOptions> = {}) {
  const host = await UdpHost.open({ channels: 1, ...options });
  onTestFinished(() => host.close());
  return host;
}

test.for([["127.0.0.1", "127.0.0.1"], ...(hasIpv6 ? [["::1", "[0:0:0:0:0:0:0:1]"]] : [])])(
  "two hosts on %s exchange a message, and one hears the other close",
  async ([bind, spelling]) => {
    const [server, client] = [await open({ port: 0, bind }), await open({ bind })];
    const log = record(server);
    client.connect(`${spelling}:${server.port}`);
    await expect.poll(() => client.peers.length, PATIENCE).toBe(1);
    client.peers[0]!.send(0, noise(100_000));
    await client.peers[0]!.drain();
    expect(sameBytes(log.messages[0]?.bytes, noise(100_000))).toBe(true);
    client.close();
    await expect.poll(() => log.disconnects, PATIENCE).toMatchObject([{ reason: "closed" }]);
  },
);

test("a host opened without a port takes no connections", async () => {
  const [quiet, caller] = [await open({ bind: "127.0.0.1" }), await open({ port: 0 })];
  const refusals: string[] = [];
  quiet.on("refuse", (address) => refusals.push(address));
  caller.connect(`127.0.0.1:${quiet.port}`);
  await expect.poll(() => refusals[0], PATIENCE).toBe(`127.0.0.1:${caller.port}`);
  expect(quiet.peers).toEqual([]);
});

test("a name must be resolved first, and a malformed address is refused", async () => {
  const host = await open({ bind: "127.0.0.1" });
  expect(() => host.connect("localhost:7777")).toThrow("host.resolve");
  expect(await host.resolve("localhost:7777")).toBe("127.0.0.1:7777");
  expect(() => host.connect("[::1]:7777")).toThrow("takes IPv4 addresses");
  for (const address of ["127.0.0.1", "127.0.0.1:0", "127.0.0.1:65536"]) {
    expect(() => host.connect(address)).toThrow("is not HOST:PORT");
  }
});

test("a busy port and wrong options reject", async () => {
  const { port } = await open({ port: 0 });
  await expect(open({ port })).rejects.toMatchObject({ code: "EADDRINUSE" });
  await expect(open({ port: 70_000 })).rejects.toThrow("port must be");
  await expect(open({ channels: 0 })).rejects.toThrow("channels must be");
});
