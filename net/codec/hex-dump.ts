const BYTES_PER_LINE = 16;
const HEX_WIDTH = 39;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");

/** Lines of the form `0000 : 1234 5678 9abc  ASCII`. */
export function hexDump(bytes: Uint8Array, indent: string): string {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += BYTES_PER_LINE) {
    const line = [...bytes.subarray(offset, offset + BYTES_PER_LINE)];
    const pairs = line.map((byte, index) => (index > 0 && index % 2 === 0 ? " " : "") + hex(byte, 2));
    const text = line.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "."));
    lines.push(`${indent}${hex(offset, 4)} : ${pairs.join("").padEnd(HEX_WIDTH)}  ${text.join("")}`);
  }
  return lines.join("\n");
}
