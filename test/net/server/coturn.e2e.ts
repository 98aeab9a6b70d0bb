import { createHash, createHmac, randomBytes } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { iceServersFor } from "../../../net/server/ice-servers.ts";
import { lacks } from "../../support/needs.ts";
import { makeScratchFolder } from "../../support/scratch-folder.ts";
import { freePort, startDaemon, stop } from "../../support/services.ts";

// The parts of STUN and TURN (RFC 8489 and 8656) that it takes to ask for a permission.
const COOKIE = Buffer.from("2112a442", "hex");
const [ALLOCATE, CREATE_PERMISSION] = [0x003, 0x008];
const [USERNAME, INTEGRITY, ERROR_CODE, PEER_ADDRESS] = [0x06, 0x08, 0x09, 0x12];
const [REALM, NONCE, ADDRESS_FAMILY, TRANSPORT] = [0x14, 0x15, 0x17, 0x19];
const uint16 = (value: number) => Buffer.of(value >> 8, value & 0xff);
const attribute = (type: number, value: Buffer) =>
  Buffer.concat([uint16(type), uint16(value.length), value, Buffer.alloc(-value.length & 3)]);

function attributesOf(reply: Buffer) {
  const found = new Map<number, Buffer>();
  for (let at = 20; at < reply.length; at += 4 + ((reply.readUInt16BE(at + 2) + 3) & ~3))
    found.set(reply.readUInt16BE(at), reply.subarray(at + 4, at + 4 + reply.readUInt16BE(at + 2)));
  return found;
}

/** Gives coturn's answer to a request for leave to send to an address. Nothing is ever sent there. */
async function askPermission(port: number, secret: string, address: Buffer) {
  const { username, credential } = iceServersFor({ turn: { urls: [], secret } })[0]!;
  const socket = createSocket("udp4");
  onTestFinished(() => void socket.close());
  let challenge: Map<number, Buffer> | undefined;

  async function request(method: number, body: (mask: Buffer) => Buffer[]) {
    const mask = Buffer.concat([COOKIE, randomBytes(12)]);
    const parts = body(mask);
    const message = (extra: number) =>
      Buffer.concat([uint16(method), uint16(Buffer.concat(parts).length + extra), mask, ...parts]);
    if (challenge) {
      parts.push(attribute(USERNAME, Buffer.from(username!)));
      for (const type of [REALM, NONCE]) parts.push(attribute(type, challenge.get(type)!));
      const key = createHash("md5")
        .update(`${username}:${challenge.get(REALM)}:${credential}`)
        .digest();
      parts.push(attribute(INTEGRITY, createHmac("sha1", key).update(message(24)).digest()));
    }
    const send = () => socket.send(message(0), port, "127.0.0.1");
    const resend = setInterval(send, 2000);
    send();
    const attributes = attributesOf((await once(socket, "message").finally(() => clearInterval(resend)))[0]);
    challenge ??= attributes;
    const error = attributes.get(ERROR_CODE);
    return error ? error[2]! * 100 + error[3]! : "granted";
  }

  const family = address.length === 4 ? 1 : 2;
  const allocation = () => [
    attribute(TRANSPORT, Buffer.of(17, 0, 0, 0)),
    attribute(ADDRESS_FAMILY, Buffer.of(family, 0, 0, 0)),
  ];
  expect([await request(ALLOCATE, allocation), await request(ALLOCATE, allocation)]).toEqual([
    401,
    "granted",
  ]);
  return request(CREATE_PERMISSION, (mask) => [
    attribute(PEER_ADDRESS, Buffer.of(0, family, 0, 0, ...address.map((byte, index) => byte ^ mask[index]!))),
  ]);
}

describe.skipIf(lacks("coturn"))("coturn, configured as the manual says", () => {
  test("keeps players out of private networks, however the address is written", async () => {
    const manual = await readFile(new URL("../../../docs/deployment.md", import.meta.url), "utf8");
    const [folder, port, secret] = [await makeScratchFolder(), await freePort(), crypto.randomUUID()];
    const flags = [
      ...`-n --listening-ip=127.0.0.1 --relay-ip=127.0.0.1 --relay-ip=::1 --listening-port=${port}`.split(
        " ",
      ),
      ...`--use-auth-secret --static-auth-secret=${secret} --realm=test --no-tls --no-dtls --no-cli`.split(
        " ",
      ),
      ...["--log-file=stdout", `--pidfile=${folder.path}/pid`, `--db=${folder.path}/db`],
      ...manual.match(/^denied-peer-ip=.*/gm)!.map((line) => `--${line}`),
    ];
    const coturn = await startDaemon("turnserver", flags, port);
    onTestFinished(async () => void (await stop(coturn), await folder.remove()));

    const ask = (hex: string) => askPermission(port, secret, Buffer.from(hex, "hex"));
    const mapped = (ipv4: string) => `${"0".repeat(20)}ffff${ipv4}`;
    // 10.79.0.1 and 127.0.0.1; the two that are granted are from the ranges set aside for documentation.
    expect({
      private: await ask("0a4f0001"),
      mappedPrivate: await ask(mapped("0a4f0001")),
      mappedLoopback: await ask(mapped("7f000001")),
      ipv4: await ask("c0000201"),
      ipv6: await ask(`20010db8${"0".repeat(23)}1`),
    }).toEqual({ private: 403, mappedPrivate: 403, mappedLoopback: 403, ipv4: "granted", ipv6: "granted" });
  });
});
