import fc from "fast-check";
import { generate } from "lean-qr";
import { expect, test } from "vitest";
import {
  readInvite,
  readReplies,
  writeInvite,
  writeReply,
} from "../../../../net/lobby/invitations/letters.ts";

const FINGERPRINT = Array.from({ length: 32 }, (_, index) =>
  (index * 7 + 16).toString(16).toUpperCase(),
).join(":");
const LOCAL = "0f3a9c52-7b1e-4d08-a6c4-92e5b7d1f380.local";

const signalsOf = (type: "offer" | "answer", candidates: string[]) => [
  {
    type,
    attempt: 1,
    sdp: `v=0\r\na=ice-ufrag:Ab+/z\r\na=ice-pwd:0123456789abcdefghij+/KL\r\na=fingerprint:sha-256 ${FINGERPRINT}\r\na=setup:active\r\na=mid:0\r\n`,
  },
  ...candidates.map((candidate) => ({
    type: "candidate" as const,
    attempt: 1,
    offerer: true,
    candidate: { candidate },
  })),
];
const candidate = (address: string, type = "host", transport = "udp") =>
  `candidate:1 1 ${transport} 2113937151 ${address} 50000 typ ${type} generation 0`;
const inviteWith = (candidates: string[]) =>
  writeInvite({
    game: 1,
    version: 2,
    epoch: 3,
    host: "0a0b0c0d",
    guest: "01020304",
    signals: signalsOf("offer", candidates),
  });
const addressesIn = (text: string) =>
  readInvite(text).signals.flatMap((signal) =>
    "candidate" in signal ? signal.candidate.candidate!.split(" ")[4] : [],
  );

const invite = inviteWith([
  candidate(LOCAL),
  candidate("2001:db8::7", "srflx"),
  candidate("192.0.2.9", "relay"),
]);
const reply = writeReply({ guest: "01020304", signals: signalsOf("answer", [candidate(LOCAL)]) });

test("an invite keeps the credentials, the fingerprint and every kind of address", () => {
  const { signals, ...names } = readInvite(invite);
  expect(names).toEqual({ game: 1, version: 2, epoch: 3, host: "0a0b0c0d", guest: "01020304" });
  for (const line of (signalsOf("offer", [])[0] as { sdp: string }).sdp.split("\r\n"))
    expect((signals[0] as { sdp: string }).sdp).toContain(`${line}\r\n`);
  expect(addressesIn(invite)).toEqual([LOCAL, "2001:0db8:0000:0000:0000:0000:0000:0007", "192.0.2.9"]);
});

test("a machine with many interfaces still makes a small QR code, and keeps its STUN and TURN addresses", () => {
  const locals = Array.from({ length: 20 }, (_, index) => candidate(LOCAL.replace("0f", String(10 + index))));
  const text = inviteWith([
    ...locals,
    candidate("10.0.0.1", "host", "tcp"),
    candidate("192.0.2.1", "srflx"),
    candidate("192.0.2.9", "relay"),
  ]);
  expect(addressesIn(text)).toEqual(expect.arrayContaining(["192.0.2.1", "192.0.2.9"]));
  expect(generate(`https://someone.example/karts/#${text}`).size).toBeLessThanOrEqual(57);
});

test.each<[string, (text: string) => string]>([
  ["a full stop after", (text) => `${text}.`],
  ["words around", (text) => `Join me: ${text} see you at 7. Bye`],
  ["curly quotes", (text) => `“${text}”`],
  ["a mail's quoting", (text) => text.replace(/.{1,30}/g, "> $&\r\n")],
  ["escaped HTML", (text) => text.replace(/.{1,30}/g, "&gt;&nbsp;$&<br>")],
  ["a link", (text) => `https://game.example/#${encodeURIComponent(text.replace(/.{50}/g, "$&\n"))}`],
  ["long dashes and a capital", (text) => `P${text.slice(1).replaceAll("-", "–")}`],
  ["lower case", (text) => text.toLowerCase()],
  ["a cut copy before it", (text) => `${text.slice(0, 60)}… ${text}`],
])("texts survive %s", (_, mangle) => {
  expect(readInvite(mangle(invite))).toEqual(readInvite(invite));
  expect(readReplies(mangle(reply))).toEqual(readReplies(reply));
});

test("spaces and punctuation anywhere change nothing, and a lost letter is never read as something else", () => {
  const seed = Number(process.env.SEED ?? 1);
  const place = fc.nat(invite.length - 2);
  const noise = fc.constantFrom(" ", "\n", "\u00a0", "\u200b", "\u00ad", "'", '"', "`", "*", "_", "-", ".");
  fc.assert(
    fc.property(fc.array(fc.tuple(place, noise)), (insertions) => {
      const text = insertions.reduce((all, [at, mark]) => all.slice(0, at) + mark + all.slice(at), invite);
      expect(readInvite(text)).toEqual(readInvite(invite));
    }),
    { seed },
  );
  for (let at = "paddock-invite-2.".length; at < invite.length; at++)
    expect(() => readInvite(invite.slice(0, at) + invite.slice(at + 1))).toThrow("damaged or cut short");
});

test("a reply is found in a message that quotes the invite", () => {
  expect(readReplies(`> ${invite}\n\n${reply}`)).toEqual(readReplies(reply));
});

test.each([
  ["paddock-invite-1.q1ZKT8xNVbJSyk4sKilW0lEqSy0qzszPU7IyNAA.", "wrong-version", "an older release"],
  ["paddock-invite-3.AAAA", "wrong-version", "a newer release"],
  [reply, "invalid", "this text is the reply, not the invite"],
  ["hello", "invalid", "this text is no invite"],
  [undefined, "invalid", "this text is no invite"],
  ["paddock-invite-2.", "invalid", "damaged or cut short"],
])("%s is refused with its cause", (text, reason, detail) => {
  expect(() => readInvite(text!)).toThrow(
    expect.objectContaining({ reason, detail: expect.stringContaining(detail) }),
  );
});
