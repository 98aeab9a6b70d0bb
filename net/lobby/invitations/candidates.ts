import type { NetworkString } from "../../codec/index.ts";

/** Each makes the QR code denser. */
const MAX_CANDIDATES = 6;
const TYPES = ["host", "srflx", "relay"];
/** The usual preference for each type, which is the top byte of a candidate's priority. */
const PREFERENCES = [126, 100, 2];

interface AddressForm {
  bytes: number;
  /** Gives undefined for an address of another form. */
  pack(address: string): number[] | undefined;
  unpack(bytes: Uint8Array): string;
}

export const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

export const bytesOf = (hex: string): number[] =>
  (hex.match(/[\da-f]{2}/gi) ?? []).map((pair) => parseInt(pair, 16));

function expandIpv6(address: string): string {
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0");
  return [...head, ...zeros, ...tail].map((group) => group.padStart(4, "0")).join("");
}

const FORMS: AddressForm[] = [
  {
    bytes: 4,
    pack: (address) => (/^\d+(\.\d+){3}$/.test(address) ? address.split(".").map(Number) : undefined),
    unpack: (bytes) => bytes.join("."),
  },
  {
    bytes: 16,
    pack: (address) => (/^[\da-f]*:[\da-f:]+$/i.test(address) ? bytesOf(expandIpv6(address)) : undefined),
    unpack: (bytes) => hexOf(bytes).match(/.{4}/g)!.join(":"),
  },
  // The name behind which a browser hides a local address.
  {
    bytes: 16,
    pack: (address) => (/^[\da-f-]{36}\.local$/i.test(address) ? bytesOf(address.slice(0, 36)) : undefined),
    unpack: (bytes) => hexOf(bytes).replace(/(.{8})(.{4})(.{4})(.{4})(.{12})/, "$1-$2-$3-$4-$5.local"),
  },
];

interface Candidate {
  type: number;
  form: number;
  address: number[];
  port: number;
}

/** TCP candidates are left out: browsers do not connect to each other by them. */
function parseCandidate(line: string): Candidate | undefined {
  const [, host = "", port, kind = ""] = /candidate:\S+ 1 udp \d+ (\S+) (\d+) typ (\w+)/i.exec(line) ?? [];
  const form = FORMS.findIndex(({ pack, bytes }) => pack(host)?.length === bytes);
  const type = TYPES.indexOf(kind);
  return form < 0 || type < 0
    ? undefined
    : { type, form, address: FORMS[form]!.pack(host)!, port: Number(port) };
}

/** Takes the first of each type and form, then the second of each, so that many interfaces crowd out no server. */
function choose(candidates: Candidate[]): Candidate[] {
  const turnOf = (candidate: Candidate): number =>
    candidates
      .filter(({ type, form }) => type === candidate.type && form === candidate.form)
      .indexOf(candidate);
  return [...candidates].sort((one, other) => turnOf(one) - turnOf(other)).slice(0, MAX_CANDIDATES);
}

export function writeCandidates(out: NetworkString, lines: string[]): void {
  const distinct = new Map(
    lines.flatMap((line) => parseCandidate(line) ?? []).map((one) => [JSON.stringify(one), one]),
  );
  const chosen = choose([...distinct.values()]);
  out.addUInt8(chosen.length);
  for (const { type, form, address, port } of chosen)
    out
      .addUInt8((type << 4) | form)
      .append(Uint8Array.from(address))
      .addUInt16(port);
}

export function readCandidates(input: NetworkString): string[] {
  return Array.from({ length: Math.min(input.getUInt8(), MAX_CANDIDATES) }, (_, index) => {
    const kinds = input.getUInt8();
    const [type, form] = [kinds >> 4, FORMS[kinds & 15]!];
    const address = form.unpack(input.getBytes(form.bytes));
    const priority = PREFERENCES[type]! * 2 ** 24 + (0xffff - index) * 256 + 255;
    const related = type === 0 ? "" : " raddr 0.0.0.0 rport 9";
    return `candidate:${index + 1} 1 udp ${priority} ${address} ${input.getUInt16()} typ ${TYPES[type]}${related}`;
  });
}
