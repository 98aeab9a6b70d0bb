import type { NetworkString } from "../../codec/index.ts";
import type { Signal } from "../../transport/direct-path.ts";
import { bytesOf, hexOf, readCandidates, writeCandidates } from "./candidates.ts";

const SETUPS = ["actpass", "active", "passive"];
const FINGERPRINT_BYTES = 32;

const attributeOf = (sdp: string, name: string): string | undefined =>
  new RegExp(`^a=${name}(.+)$`, "im").exec(sdp)?.[1]?.trim();

/** ICE's user names and passwords use the letters of base 64, so four fit in three bytes. */
function writeCredential(out: NetworkString, text: string): void {
  const packed = atob(text.padEnd(4 * Math.ceil(text.length / 4), "A"));
  out.addUInt8(text.length).append(Uint8Array.from(packed, (letter) => letter.charCodeAt(0)));
}

function readCredential(input: NetworkString): string {
  const length = input.getUInt8();
  return btoa(String.fromCharCode(...input.getBytes(3 * Math.ceil(length / 4)))).slice(0, length);
}

/** Writes only what differs from one data channel's offer or answer to the next: about a tenth of it. */
export function writeDescription(out: NetworkString, signals: Signal[]): void {
  const sdp = signals.flatMap((signal) => ("sdp" in signal ? signal.sdp : []))[0] ?? "";
  const [ufrag, password, fingerprint, mid] = ["ice-ufrag:", "ice-pwd:", "fingerprint:sha-256 ", "mid:"].map(
    (name) => {
      const value = attributeOf(sdp, name);
      if (!value)
        throw new Error(`This WebRTC's session description has no a=${name}, which invitations need`);
      return value;
    },
  );
  writeCredential(out, ufrag!);
  writeCredential(out, password!);
  out.append(Uint8Array.from(bytesOf(fingerprint!))).encodeString(mid!);
  out.addUInt8(Math.max(0, SETUPS.indexOf(attributeOf(sdp, "setup:") ?? "")));
  const trickled = signals.flatMap((signal) => ("candidate" in signal && signal.candidate.candidate) || []);
  writeCandidates(out, [...trickled, ...sdp.split("\n")]);
}

/** The signals that a link needs, made again from what `writeDescription` kept. */
export function readDescription(input: NetworkString, type: "offer" | "answer"): Signal[] {
  const [ufrag, password] = [readCredential(input), readCredential(input)];
  const fingerprint = hexOf(input.getBytes(FINGERPRINT_BYTES)).toUpperCase().match(/../g)!.join(":");
  const [mid, setup] = [input.decodeString(), SETUPS[input.getUInt8()]];
  if (!/^[\w-]+$/.test(mid) || !setup) throw new RangeError("This is no session description");
  const sdp = [
    "v=0",
    "o=- 1 1 IN IP4 0.0.0.0",
    "s=-",
    "t=0 0",
    `a=group:BUNDLE ${mid}`,
    "m=application 9 UDP/DTLS/SCTP webrtc-datachannel",
    "c=IN IP4 0.0.0.0",
    `a=ice-ufrag:${ufrag}`,
    `a=ice-pwd:${password}`,
    "a=ice-options:trickle",
    `a=fingerprint:sha-256 ${fingerprint}`,
    `a=setup:${setup}`,
    `a=mid:${mid}`,
    "a=sctp-port:5000",
    "",
  ].join("\r\n");
  const candidates = readCandidates(input).map((candidate): Signal => ({
    type: "candidate",
    attempt: 1,
    offerer: type === "offer",
    candidate: { candidate, sdpMid: mid, sdpMLineIndex: 0 },
  }));
  return [{ type, attempt: 1, sdp }, ...candidates];
}
